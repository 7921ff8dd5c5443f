// The commands that need child shells: subshells, background commands, pipelines and command substitution.
#include "run.h"

int substitution_status;

// Parent and child both do this, since either may run first.
static void join_group(struct job *job, pid_t pid) {
    if (job->count == 0)
        job->group = pid;
    setpgid(pid, job->group);
}

static void become_child(struct job *job) {
    bool had_own_signals = !shell.is_subshell && (options.interactive || options.monitor);
    if (job && job->text) {
        join_group(job, getpid());
        if (!job->in_background)
            give_terminal(job->group);
    } else if (job && job->in_background) {
        ignore_keyboard_signals();
        if (job->count == 0)
            move_fd(open("/dev/null", O_RDONLY), STDIN_FILENO);
    }
    shell.is_subshell = true;
    options.monitor = false;
    state.recovery = NULL;
    state.loops = 0;
    reset_traps();
    if (had_own_signals)
        update_shell_signals();
    forget_saved_fds(NULL);
    for (struct job *each = jobs; each; each = each->next)
        each->is_inherited = true;
    if (job)
        free_job(job);
}

// Signals wait until the child has given up its parent's handlers, or one sent at once would be lost.
static pid_t fork_quietly(struct job *job) {
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    pid_t pid = fork();
    if (pid == 0)
        become_child(job);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return pid;
}

// Returns 0 in the child, which must end with exit_shell. With no job, nobody will ask how the child ended.
pid_t fork_child(struct job *job) {
    pid_t pid = fork_quietly(job);
    if (pid < 0) {
        int cause = errno;
        if (job)
            free_job(job);
        take_terminal(false);
        fail("Cannot fork: %s", strerror(cause));
    }
    if (pid == 0 || !job)
        return pid;
    if (job->text)
        join_group(job, pid);
    job->processes = resize(job->processes, (job->count + 1) * sizeof *job->processes);
    job->processes[job->count++] = (struct process){pid, RUNNING};
    if (job->in_background)
        shell.last_background = pid;
    return pid;
}

void move_fd(int from, int to) {
    if (from < 0 || from == to)
        return;
    dup2(from, to);
    close(from);
}

void open_pipe(int ends[2]) {
    if (pipe(ends) < 0)
        fail("Pipe call failed: %m");
}

int run_subshell(struct node *node, int flags, bool in_background) {
    struct job *job = new_job(node, in_background);
    if (fork_child(job) == 0)
        exit_shell(execute(node, flags | LAST));
    return in_background ? 0 : wait_in_foreground(job);
}

struct stage {
    struct job *job;
    struct node *command;
    int flags, input, ends[2];
};

static void start_stage(void *argument) {
    struct stage *stage = argument;
    if (stage->command->next)
        open_pipe(stage->ends);
    if (fork_child(stage->job) != 0)
        return;
    if (stage->ends[0] >= 0)
        close(stage->ends[0]);
    move_fd(stage->input, STDIN_FILENO);
    move_fd(stage->ends[1], STDOUT_FILENO);
    exit_shell(execute(stage->command, stage->flags | LAST));
}

static void close_if_open(int fd) {
    if (fd >= 0)
        close(fd);
}

// The shell closes its own copy of each end: a reader sees the end of a pipe only when no writer is left.
int run_pipeline(struct node *pipeline, int flags, bool in_background) {
    struct stage stage = {new_job(pipeline, in_background), pipeline->body, flags, -1};
    for (; stage.command; stage.command = stage.command->next) {
        stage.ends[0] = stage.ends[1] = -1;
        enum outcome outcome = attempt(start_stage, &stage);
        close_if_open(stage.input);
        close_if_open(stage.ends[1]);
        stage.input = stage.ends[0];
        if (outcome != FINISHED) {
            close_if_open(stage.input);
            abandon(outcome);
        }
    }
    return in_background ? 0 : wait_in_foreground(stage.job);
}

// $(command): what it writes, without the newlines at the end.
char *capture_output(struct node *command) {
    struct text output = {0};
    int ends[2];
    open_pipe(ends);
    struct job *job = new_job(NULL, false);
    if (fork_child(job) == 0) {
        close(ends[0]);
        move_fd(ends[1], STDOUT_FILENO);
        exit_shell(execute(command, LAST));
    }
    close(ends[1]);
    add_file(&output, ends[0]);
    close(ends[0]);
    substitution_status = wait_in_foreground(job);

    size_t length = 0;
    for (size_t index = 0; index < output.length; index++)
        if (output.bytes[index] != '\0')
            output.bytes[length++] = output.bytes[index];
    while (length > 0 && output.bytes[length - 1] == '\n')
        length--;
    output.length = length;
    return scratch_text(&output);
}
