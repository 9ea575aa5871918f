# Prints the compiler flags for the panel named in the environment's PANEL, or says what is wrong with the name.
# Input: panels.txt.
function refuse(cause) {
    print "PANEL=" ENVIRON["PANEL"] ": " cause
    refused = 1
    exit 1
}

BEGIN { parts = split(ENVIRON["PANEL"], part, "-") }
/^#/ || $1 == "controller" { next }
{ controllers = controllers " " $1 }

$1 == part[1] {
    if (part[2] !~ /^[1-9][0-9]*x[1-9][0-9]*$/) refuse("the size must follow the controller, as in " $1 "-" $2)
    split(part[2], size, "x")
    split($3, largest, "x")
    if (size[1] + 0 > largest[1] + 0 || size[2] + 0 > largest[2] + 0) refuse("the largest " $1 " panel is " $3)
    for (column = 4; column <= NF; column++) {
        choices = split($column, choice, "/")
        for (n = 1; n <= choices; n++) group[choice[n]] = column
        options = options " " $column
    }
    flags = "-DPANEL_OVERRIDE=PANEL_" toupper($1) " -DPANEL_OVERRIDE_WIDTH=" size[1] " -DPANEL_OVERRIDE_HEIGHT=" size[2]
    for (n = 3; n <= parts; n++) {
        if (!(part[n] in group)) refuse("no option '" part[n] "'; " $1 " has" (options ? options : " none"))
        if (group[part[n]] in taken) refuse("'" part[n] "' does not go with '" taken[group[part[n]]] "'")
        taken[group[part[n]]] = part[n]
        flags = flags " -DPANEL_" toupper(part[n])
    }
}

END {
    if (refused) exit 1
    if (!flags) refuse("no such controller; there are" controllers)
    print flags
}
