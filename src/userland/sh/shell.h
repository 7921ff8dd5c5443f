// The parts of the shell, in the order in which a command meets them: it is read, parsed, expanded and run.
#pragma once
#include "../common/common.h"
#include "syntax/tree.h"
#include <signal.h>

#define STATUS_MISUSE 2
#define STATUS_CANNOT_RUN 126
#define STATUS_NOT_FOUND 127
#define STATUS_SIGNALLED 128
#define FIRST_PRIVATE_FD 10 // scripts may name the descriptors below it
#define MAX_DEPTH 1000
#define DEFAULT_PATH "/bin"

// What a function, a dot script or a built-in changes for a while, and an error must put back.
struct state {
    struct input *input;
    struct scratch *scratch;
    struct saved_fd *saved_fds;
    struct scope *scope;
    struct recovery *recovery;
    const char *builtin; // names itself in messages
    int loops, depth;
};

enum skip { SKIP_NOTHING, SKIP_BREAK, SKIP_CONTINUE, SKIP_RETURN };

struct shell {
    const char *name; // $0
    pid_t pid, last_background;
    int status, line;
    bool is_subshell;
    enum skip skip; // commands are passed over until a loop or a function takes this up
    int loops_to_skip;
};

extern struct state state;
extern struct shell shell;

// options.c
struct options {
    bool errexit, noglob, ignoreeof, interactive, monitor, noexec, from_stdin, xtrace, verbose, noclobber, allexport,
        notify, nounset, pipefail, command;
};
extern struct options options;
char **read_options(char **words, bool at_start);
char *option_letters(void);

// errors.c
enum outcome { FINISHED, FAILED, INTERRUPTED };
enum outcome attempt(void (*action)(void *), void *argument);
_Noreturn void abandon(enum outcome outcome);
_Noreturn void fail(const char *format, ...);
void start_messages(void);

// scratch.c
void *scratch(size_t size);
char *scratch_bytes(const char *bytes, size_t length);
char *scratch_string(const char *string);
char *scratch_text(struct text *text);
char *scratch_number(long number);
void release_scratch(struct scratch *mark);
void keep_scratch(struct scratch *mark);

// table.c
#define BUCKETS 64
struct entry {
    char *name, *value; // a variable that is not set has no value
    bool exported, read_only;
    struct node *function;
    struct entry *next;
};
struct table {
    struct entry *buckets[BUCKETS];
};
extern struct table variables, functions, aliases;
struct entry *find_entry(struct table *table, const char *name);
struct entry *make_entry(struct table *table, const char *name);
void set_value(struct entry *entry, const char *value);
void remove_entry(struct table *table, const char *name);
char **sorted_names(struct table *table);

// variables.c
extern struct list parameters; // $1 and on
size_t name_length(const char *text);
bool is_name(const char *text);
const char *variable(const char *name);
struct entry *set_variable(const char *name, const char *value);
void unset_variable(const char *name);
void set_parameters(char **words);
void import_environment(void);
char **exported_variables(void);
void enter_scope(void);
void enter_function(char **arguments);
void make_temporary(const char *name);
bool make_local(const char *name);
void leave_scopes(struct scope *mark);

// syntax/
void push_string(const char *text, int line);
bool push_file(const char *path);
void push_standard_input(void);
void pop_inputs(struct input *mark);
bool is_prompting(void);
void discard_line(void);
bool parse_line(struct node **tree);
struct part *parse_prompt(const char *text);
bool is_reserved(const char *word);
char *describe(struct node *node);

// expand/
char **expand_words(struct word *words, bool is_command);
char *expand_string(struct part *parts);
char *expand_assignment(struct part *parts);
char *expand_pattern(struct part *parts);
char *expand_prompt(const char *name);
long evaluate_arithmetic(const char *expression);
bool is_assignment(struct part *parts);

// run/
enum {
    TESTED = 1, // its failure does not end the shell under set -e
    LAST = 2,   // the process has nothing else to do, so it need not fork
};
extern int substitution_status;
int run_input(int flags);
int run_string(const char *text, int flags);
int execute(struct node *node, int flags);
char *capture_output(struct node *command);
bool redirect(struct redirection *redirections);
void restore_fds(struct saved_fd *mark);
void forget_saved_fds(struct saved_fd *mark);
void set_job_control(bool on);
void report_jobs(void);
bool warn_of_stopped_jobs(void);

// traps.c
extern volatile sig_atomic_t pending_signal;
void set_trap(int number, const char *action);
const char *trap_of(int number);
void update_signal(int number);
void update_shell_signals(void);
void reset_traps(void);
void ignore_keyboard_signals(void);
void note_signal(int number);
void run_traps(void);
int status_for_exit(void);
_Noreturn void exit_shell(int status);

// builtins/
struct builtin {
    const char *name;
    int (*run)(int argc, char **argv);
    bool is_special; // its errors end a script, and assignments before it last
};
const struct builtin *find_builtin(const char *name);
void start_directory(void);
void restart_getopts(void);
