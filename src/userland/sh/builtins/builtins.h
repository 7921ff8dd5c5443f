// The commands that must run in the shell's own process, since they change it, and a few that are quicker there.
#pragma once
#include "../run/run.h"

typedef int builtin_function(int argc, char **argv);

builtin_function run_break, run_return, run_exit, run_eval, run_dot, run_exec, run_trap_builtin;
builtin_function run_export, run_local, run_unset, run_set, run_shift;
builtin_function run_cd, run_pwd, run_read, run_getopts;
builtin_function run_alias, run_unalias, run_type, run_command_builtin, run_hash;
builtin_function run_jobs, run_fg, run_wait, run_kill_builtin;
builtin_function run_umask, run_ulimit, run_times;

// table.c
char *take_flags(char ***words, const char *allowed);
int number_from(const char *word);
void print_quoted(const char *text);
