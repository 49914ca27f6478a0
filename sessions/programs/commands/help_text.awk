# Turns the pages on commands into the table that HELP shows, in order of topic. Each "## " heading
# starts a page, whose first line is its summary.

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

function add(line) {
    pages[topic] = pages[topic] "     \"" line "\n"
    blank = 0
}

function add_topic(    i) {
    for (i = ++count; i > 1 && topics[i - 1] > topic; i--)
        topics[i] = topics[i - 1]
    topics[i] = topic
}

FNR == 1 { state = "" }
/^## / { topic = toupper($2); add_topic(); state = "summary"; next }
state == "" { next }
/^```/ { indent = indent == "" ? "    " : ""; next }
/^$/ { blank = state == "text"; next }
state == "summary" { add(quoted($0) "\", \"\""); state = "text"; next }
{ add((blank ? "\\n" : "") indent quoted($0) "\\n\"") }
END {
    print "const struct page { const char *topic, *summary, *text; } help_pages[] = {"
    for (i = 1; i <= count; i++)
        print "    {\"" topics[i] "\",\n" pages[topics[i]] "    },"
    print "    {0, 0, 0},\n};"
}
