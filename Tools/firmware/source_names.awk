# Prints "used NAME" once for each identifier in C sources, outside comments and strings. Of a file that one of our tools
# has made, it prints "pictures NAME" or "fonts NAME" for each constant instead.
FNR == 1 {
    in_comment = 0
    made = /Made by uTaskerFileCreate/ ? "pictures" : /Made by upanel-font/ ? "fonts" : ""
}

made != "" {
    if (/^(static )?const / && match($0, /[A-Za-z0-9_]+(\[[0-9]*\])? *=/)) {
        name = substr($0, RSTART)
        sub(/[^A-Za-z0-9_].*/, "", name)
        print made, name
    }
    next
}

{
    rest = $0
    while (rest != "") {
        if (in_comment) {
            end = index(rest, "*/")
            in_comment = end == 0
            rest = in_comment ? "" : substr(rest, end + 2)
        } else if (match(rest, /\/\*|\/\/.*|"([^"\\]|\\.)*"|'([^'\\]|\\.)*'|[A-Za-z0-9_]+/)) {
            token = substr(rest, RSTART, RLENGTH)
            rest = substr(rest, RSTART + RLENGTH)
            in_comment = token == "/*"
            if (token ~ /^[A-Za-z_]/ && !seen[token]++) print "used", token
        } else {
            rest = ""
        }
    }
}
