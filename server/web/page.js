'use strict';

const COLUMNS = 80, LEAST_ROWS = 24;
const SMALLEST_FONT = 5, LARGEST_FONT = 26, FONT_STEP = 0.25;
const ESC = '\x1b';
// The daemon waits for word of output beyond 4K, so less than that may go untold.
const SHOWN_STEP = 2048;
// Proxies close a WebSocket that is silent for a minute.
const KEEP_ALIVE_MS = 25000;
// A key that was meant for the line must not call again, and wipe its last words.
const REDIAL_DELAY_MS = 1500;

const element = id => document.getElementById(id);
const style = name => getComputedStyle(document.documentElement).getPropertyValue(name).trim();
const picture = () => document.querySelector('.xterm-screen').getBoundingClientRect();
const rowHeight = () => picture().height / terminal.rows;

const terminal = new Terminal({
  cols: COLUMNS,
  rows: LEAST_ROWS,
  cursorBlink: true,
  fontFamily: style('--typeface'),
  theme: {background: style('--glass'), foreground: style('--phosphor'), cursor: style('--phosphor')},
});
let line;

function send(message) {
  if (line?.readyState === WebSocket.OPEN)
    line.send(message);
}

function sendSize() {
  send(`size ${terminal.cols} ${terminal.rows}`);
}

function setControl(held) {
  element('ctrl').setAttribute('aria-pressed', held);
}

// The CTRL button holds for one key.
function type(text) {
  if (element('ctrl').getAttribute('aria-pressed') === 'true') {
    text = text.replace(/^[ @-_a-z]/, key => String.fromCharCode(key.charCodeAt(0) & 0x1f))
               .replace(/^\x1b\[([A-D])$/, `${ESC}[1;5$1`);
    setControl(false);
  }
  send(new TextEncoder().encode(text));
}

function showState(state, dropped) {
  element('lamp').textContent = state;
  element('reason').textContent = state;
  element('notice').hidden = !dropped;
  document.body.classList.toggle('on-line', line.readyState === WebSocket.OPEN);
}

function call() {
  const socket = new WebSocket(location.origin.replace('http', 'ws') + location.pathname);
  let answered = false, untold = 0;

  line = socket;
  socket.binaryType = 'arraybuffer';
  socket.onopen = () => {
    answered = true;
    terminal.reset();
    showState('ON LINE', false);
    sendSize();
    send('shown 0');
  };
  socket.onmessage = ({data}) => terminal.write(new Uint8Array(data), () => {
    untold += data.byteLength;
    if (untold >= SHOWN_STEP && socket === line) {
      send(`shown ${untold}`);
      untold = 0;
    }
  });
  // The last words move up, clear of the notice.
  socket.onclose = () => {
    showState(answered ? 'NO CARRIER' : 'NO ANSWER', true);
    if (answered)
      terminal.write('\r\n'.repeat(Math.ceil(element('notice').offsetHeight / rowHeight())));
    setTimeout(() => element('call').focus(), REDIAL_DELAY_MS);
  };
  showState('CALLING', false);
  terminal.focus();
}

// Always 80 columns, in the largest type that fits. A tall window gets more rows.
function fit() {
  const visible = visualViewport.height * visualViewport.scale;
  const rim = parseFloat(style('--rim')), margin = parseFloat(style('--margin'));
  const width = document.documentElement.clientWidth - 2 * margin - 3 * rim;
  const height = visible - element('panel').offsetHeight - 2 * margin - 2 * rim;
  const room = () => Math.min(width / picture().width, height / (LEAST_ROWS * rowHeight()));
  const options = terminal.options;
  const guess = Math.ceil(options.fontSize * room());

  document.body.style.setProperty('--visible-height', `${visible}px`);
  options.fontSize = Math.max(SMALLEST_FONT, Math.min(LARGEST_FONT, guess));
  while (room() < 1 && options.fontSize > SMALLEST_FONT)
    options.fontSize -= FONT_STEP;
  terminal.resize(COLUMNS, Math.max(LEAST_ROWS, Math.floor(height / rowHeight())));
}

function press({target}) {
  if (target.id === 'ctrl')
    setControl(target.getAttribute('aria-pressed') !== 'true');
  else if (target.id === 'break')
    send('break');
  else if ('code' in target.dataset)
    type(ESC + target.dataset.code);
  terminal.focus();
}

terminal.open(element('screen'));
terminal.onData(type);
terminal.onResize(sendSize);
terminal.attachCustomKeyEventHandler(event => {
  if (event.type === 'keydown' && (event.key === 'Pause' || event.key === 'Cancel'))
    send('break');
  return true;
});
// The focus stays on the terminal, or a phone would put its keyboard away.
element('keys').onmousedown = event => event.preventDefault();
element('keys').onclick = press;
element('screen').onclick = () => terminal.focus();
element('call').onclick = call;
visualViewport.onresize = fit;
setInterval(() => send('shown 0'), KEEP_ALIVE_MS);
call();
fit();
