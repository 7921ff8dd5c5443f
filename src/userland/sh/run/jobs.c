// The table of jobs. A job is the processes of one pipeline, and under job control a process group as well.
#include "run.h"
#include <sys/wait.h>

#define TEXT_COLUMN 33
#define MAX_REMEMBERED 1024

struct job *jobs;

static void unlink_job(struct job *job) {
    struct job **link = &jobs;
    while (*link && *link != job)
        link = &(*link)->next;
    if (*link)
        *link = job->next;
}

void free_job(struct job *job) {
    unlink_job(job);
    free(job->processes);
    free(job->text);
    free(job);
}

// A stopped job stays ahead of those that are running.
void make_current(struct job *job) {
    struct job **link = &jobs;
    unlink_job(job);
    while (*link && state_of(job) != STOPPED && state_of(*link) == STOPPED)
        link = &(*link)->next;
    job->next = *link;
    *link = job;
}

// A script may ask how a job ended long afterwards, so it is kept until then, or until there are too many.
static void forget_old_jobs(void) {
    int count = 0;
    for (struct job *job = jobs, *next; job; job = next) {
        next = job->next;
        if (job->is_inherited || (state_of(job) == DONE && (job->was_awaited || ++count > MAX_REMEMBERED)))
            free_job(job);
    }
}

static int unused_number(void) {
    bool *is_used = scratch(2 * MAX_REMEMBERED + 1);
    int number = 1, highest = 0;
    for (struct job *job = jobs; job; job = job->next) {
        if (job->number < 2 * MAX_REMEMBERED)
            is_used[job->number] = true;
        highest = job->number > highest ? job->number : highest;
    }
    while (is_used[number])
        number++;
    return number < 2 * MAX_REMEMBERED || highest < number ? number : highest + 1;
}

// Only a job that has a text gets a group of its own. A command substitution has none.
struct job *new_job(struct node *command, bool in_background) {
    while (in_background && jobs && collect_child(false))
        continue;
    if (in_background)
        forget_old_jobs();
    struct job *job = allocate(sizeof *job);
    job->number = jobs ? unused_number() : 1;
    job->in_background = in_background;
    job->text = command && options.monitor ? describe(command) : NULL;
    make_current(job);
    return job;
}

enum job_state state_of(struct job *job) {
    enum job_state least = job->count > 0 ? DONE : RUNNING;
    for (int index = 0; index < job->count; index++)
        if (job->processes[index].state < least)
            least = job->processes[index].state;
    return least;
}

// The last process speaks for the job, unless another has stopped or, under pipefail, failed.
static int wait_status_of(struct job *job) {
    enum job_state wanted = state_of(job);
    for (int index = job->count - 1; index >= 0; index--)
        if (job->processes[index].state == wanted && (job->processes[index].status != 0 || !options.pipefail))
            return job->processes[index].status;
    return 0;
}

int status_of(struct job *job) {
    int status = wait_status_of(job);
    if (WIFEXITED(status))
        return WEXITSTATUS(status);
    return STATUS_SIGNALLED + (WIFSTOPPED(status) ? WSTOPSIG(status) : WTERMSIG(status));
}

// Learns of one child that has ended or stopped. False if there is none.
bool collect_child(bool blocks) {
    int status, flags = (blocks ? 0 : WNOHANG) | (options.monitor ? WUNTRACED | WCONTINUED : 0);
    pid_t pid;
    while ((pid = waitpid(-1, &status, flags)) < 0 && errno == EINTR)
        continue;
    for (struct job *job = jobs; job && pid > 0; job = job->next) {
        for (struct process *process = job->processes; process < job->processes + job->count; process++) {
            if (process->pid != pid || process->state == DONE)
                continue;
            process->state = WIFCONTINUED(status) ? RUNNING : WIFSTOPPED(status) ? STOPPED : DONE;
            process->status = process->state == RUNNING ? 0 : status;
            job->has_news = state_of(job) != RUNNING;
            if (state_of(job) == STOPPED)
                make_current(job);
            return true;
        }
    }
    return pid > 0;
}

static int print_state(FILE *stream, struct job *job) {
    int status = wait_status_of(job);
    if (state_of(job) == RUNNING)
        return fprintf(stream, "Running");
    if (WIFEXITED(status))
        return fprintf(stream, status == 0 ? "Done" : "Done(%d)", WEXITSTATUS(status));
    if (WIFSTOPPED(status))
        return fprintf(stream, "%s", strsignal(WSTOPSIG(status)));
    return fprintf(stream, "%s%s", strsignal(WTERMSIG(status)), WCOREDUMP(status) ? " (core dumped)" : "");
}

void print_job(FILE *stream, struct job *job, bool with_pid) {
    int column = fprintf(stream, "[%d] %c ", job->number, job == jobs ? '+' : job == jobs->next ? '-' : ' ');
    if (with_pid)
        column += fprintf(stream, "%d ", job->processes[0].pid);
    column += print_state(stream, job);
    fprintf(stream, "%*s%s\n", column < TEXT_COLUMN ? TEXT_COLUMN - column : 1, "", job->text ? job->text : "");
    job->has_news = false;
}

// Nobody needs to be told of a Ctrl-C, or of a writer whose reader has gone.
static void report_deaths(struct job *job) {
    for (int index = 0; index < job->count; index++) {
        int status = job->processes[index].status;
        if (WIFSIGNALED(status) && WTERMSIG(status) != SIGINT && WTERMSIG(status) != SIGPIPE)
            fprintf(stderr, "%s%s\n", strsignal(WTERMSIG(status)), WCOREDUMP(status) ? " (core dumped)" : "");
    }
}

int wait_in_foreground(struct job *job) {
    while (state_of(job) == RUNNING && collect_child(true))
        continue;
    int status = status_of(job), wait_status = wait_status_of(job);
    if (job->group)
        take_terminal(!WIFEXITED(wait_status));
    if (state_of(job) == STOPPED)
        return status;
    report_deaths(job);
    // The shell was not in the group that Ctrl-C went to, yet a loop around the job must end too.
    if (job->group && options.interactive && WIFSIGNALED(wait_status) && WTERMSIG(wait_status) == SIGINT)
        note_signal(SIGINT);
    free_job(job);
    return status;
}

// Before each prompt.
void report_jobs(void) {
    while (jobs && collect_child(false))
        continue;
    for (struct job *job = jobs, *next; job; job = next) {
        next = job->next;
        if (job->has_news)
            print_job(stderr, job, false);
        if (state_of(job) == DONE)
            free_job(job);
    }
}

// True the first time that the user tries to leave a stopped job behind.
bool warn_of_stopped_jobs(void) {
    static pid_t warned_of;
    if (!options.interactive || shell.is_subshell || !jobs || state_of(jobs) != STOPPED || jobs->group == warned_of)
        return false;
    warned_of = jobs->group;
    fputs("You have stopped jobs.\n", stderr);
    return true;
}
