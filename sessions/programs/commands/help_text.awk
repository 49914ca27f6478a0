# Turns the pages on commands into the table that HELP shows. Each "## " heading starts a page, whose
# first line is its summary.

function quoted(text,    result, i, c) {
    result = ""
    for (i = 1; i <= length(text); i++) {
        c = substr(text, i, 1)
        if (c ~ /[\\"?]/)
            result = result "\\"
        if (c != "`")
            result = result c
    }
    return result
}

function end_page() {
    if (state == "text")
        print "    },"
    blank = 0
}

BEGIN { print "const struct page { const char *topic, *summary, *text; } help_pages[] = {" }
FNR == 1 { end_page(); state = "" }
/^## / { end_page(); print "    {\"" toupper($2) "\","; state = "summary"; next }
state == "" { next }
/^```/ { indent = indent == "" ? "    " : ""; next }
/^$/ { blank = state == "text"; next }
state == "summary" { print "     \"" quoted($0) "\", \"\""; state = "text"; next }
{ print "     \"" (blank ? "\\n" : "") indent quoted($0) "\\n\""; blank = 0 }
END { end_page(); print "    {0, 0, 0},\n};" }
