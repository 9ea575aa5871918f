/* Every subcommand, in the order of --help. COMMAND(name) stands for `const term_command name_command`. */
