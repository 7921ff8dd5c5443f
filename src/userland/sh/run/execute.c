// Walks the tree. Every function here returns the status of the command that it ran.
#include "run.h"
#include <fnmatch.h>

static bool is_skipping(void) {
    return shell.skip != SKIP_NOTHING;
}

static int run_list(struct node *command, int flags) {
    int status = 0;
    for (; command && !is_skipping(); command = command->next)
        status = execute(command, command->next ? flags & ~LAST : flags);
    return status;
}

static int run_and_or(struct node *node, int flags) {
    int status = execute(node->condition, TESTED);
    return !is_skipping() && (status == 0) == (node->kind == NODE_AND) ? execute(node->body, flags) : status;
}

static int run_not(struct node *node) {
    int status = execute(node->body, TESTED);
    return is_skipping() ? status : !status;
}

static int run_if(struct node *node, int flags) {
    int status = execute(node->condition, TESTED);
    return is_skipping() ? status : execute(status == 0 ? node->body : node->otherwise, flags);
}

// Takes up a break or a continue that is meant for this loop.
static bool leaves_loop(void) {
    if (!is_skipping())
        return false;
    if (shell.skip == SKIP_RETURN || --shell.loops_to_skip > 0)
        return true;
    bool breaks = shell.skip == SKIP_BREAK;
    shell.skip = SKIP_NOTHING;
    return breaks;
}

static int run_while(struct node *node, int flags) {
    int status = 0;
    state.loops++;
    do {
        int condition = execute(node->condition, TESTED);
        if (is_skipping())
            status = condition;
        else if ((condition == 0) == (node->kind == NODE_WHILE))
            status = execute(node->body, flags & TESTED);
        else
            break;
    } while (!leaves_loop());
    state.loops--;
    return status;
}

static int run_for(struct node *node, int flags) {
    int status = 0;
    state.loops++;
    for (char **words = expand_words(node->words, false); *words; words++) {
        set_variable(node->name, *words);
        status = execute(node->body, flags & TESTED);
        if (leaves_loop())
            break;
    }
    state.loops--;
    return status;
}

static int run_case(struct node *node, int flags) {
    char *subject = expand_string(node->words->parts);
    for (struct node *item = node->body; item; item = item->next)
        for (struct word *pattern = item->words; pattern; pattern = pattern->next)
            if (fnmatch(expand_pattern(pattern->parts), subject, 0) == 0)
                return execute(item->body, flags);
    return 0;
}

static int run_node(struct node *node, int flags) {
    switch (node->kind) {
    case NODE_PIPELINE: return run_pipeline(node, flags, false);
    case NODE_LIST: return run_list(node->body, flags);
    case NODE_AND:
    case NODE_OR: return run_and_or(node, flags);
    case NODE_NOT: return run_not(node);
    case NODE_IF: return run_if(node, flags);
    case NODE_WHILE:
    case NODE_UNTIL: return run_while(node, flags);
    case NODE_FOR: return run_for(node, flags);
    case NODE_CASE: return run_case(node, flags);
    case NODE_BACKGROUND:
        if (node->body->kind == NODE_PIPELINE)
            return run_pipeline(node->body, flags, true);
        return run_subshell(node->body, flags, true);
    case NODE_FUNCTION: make_entry(&functions, node->name)->function = node->body; return 0;
    default: return execute(node->body, flags);
    }
}

// Redirections last for the one command. A simple command sees to its own, since its words are expanded first.
static int run_redirected(struct node *node, int flags, bool *can_end_shell) {
    *can_end_shell = node->kind == NODE_SIMPLE || node->kind == NODE_PIPELINE || node->kind == NODE_SUBSHELL;
    if (node->kind == NODE_SIMPLE)
        return run_simple(node, flags);
    if (node->kind == NODE_SUBSHELL && !(flags & LAST))
        return run_subshell(node, flags, false);
    struct saved_fd *mark = state.saved_fds;
    bool is_redirected = redirect(node->redirections);
    if (flags & LAST)
        forget_saved_fds(mark);
    int status = is_redirected ? run_node(node, flags) : STATUS_MISUSE;
    *can_end_shell |= !is_redirected;
    restore_fds(mark);
    return status;
}

static bool has_traps(void) {
    for (int number = 0; number < NSIG; number++)
        if (trap_of(number) && *trap_of(number))
            return true;
    return false;
}

int execute(struct node *node, int flags) {
    if (!node || (options.noexec && !options.interactive))
        return 0;
    struct scratch *mark = state.scratch;
    bool can_end_shell;
    if (flags & LAST && has_traps())
        flags &= ~LAST;
    shell.line = node->line;
    shell.status = run_redirected(node, flags, &can_end_shell);
    release_scratch(mark);
    if (pending_signal)
        run_traps();
    if (shell.status != 0 && options.errexit && can_end_shell && !(flags & TESTED) && !is_skipping())
        exit_shell(shell.status);
    return shell.status;
}
