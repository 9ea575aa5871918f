# Most of the library's sources are wrapped whole in one condition on the panel. For the files named, this prints C that
# the preprocessor turns into a list of those which are not empty: one run of it saves dozens of the compiler.
function finish() {
    if (file == "") return
    print (state == "closed" ? condition : "#if 1")
    print "upanel_source \"" file "\""
    print "#endif"
}

BEGIN { print "#include \"panel_choice.h\"" }
END { finish() }
FNR == 1 { finish(); file = FILENAME; state = "start"; in_comment = 0 }

/^[ \t]*$/ { next }
state == "start" && (in_comment || /^\/\*/) { in_comment = $0 !~ /\*\/$/; next }
state == "start" { state = $0 == "#include \"panel_choice.h\"" ? "included" : "unguarded"; next }
state == "included" { state = /^#if / ? "condition" : "unguarded"; condition = ""; depth = 1 }
state == "condition" { condition = condition (condition == "" ? "" : "\n") $0; if ($0 !~ /\\$/) state = "inside"; next }
state == "closed" { state = "unguarded" }
state == "inside" && /^[ \t]*#[ \t]*if/ { depth++ }
state == "inside" && /^[ \t]*#[ \t]*el/ && depth == 1 { state = "unguarded" }
state == "inside" && /^[ \t]*#[ \t]*endif/ && --depth == 0 { state = "closed" }
