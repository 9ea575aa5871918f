/* Every subcommand, in the order of --help. COMMAND(name) stands for `const term_command name_command`. */
COMMAND(vt_upload)
COMMAND(vt_list)
COMMAND(vt_erase)
