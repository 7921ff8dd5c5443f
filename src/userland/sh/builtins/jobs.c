// jobs, fg, bg, wait and kill. A job is named %N, %% or %+ (the current one), %- (the previous), %TEXT or %?TEXT.
#include "builtins.h"

static bool has_name(struct job *job, const char *name) {
    if (isdigit(*name))
        return job->number == atoi(name);
    if (!job->text)
        return false;
    return *name == '?' ? strstr(job->text, name + 1) != NULL : strncmp(job->text, name, strlen(name)) == 0;
}

static struct job *find_job(const char *name) {
    if (!name || EQUAL(name, "%") || EQUAL(name, "%%") || EQUAL(name, "%+")) {
        if (!jobs)
            fail("No current job");
        return jobs;
    }
    if (EQUAL(name, "%-")) {
        if (!jobs || !jobs->next)
            fail("No previous job");
        return jobs->next;
    }
    struct job *found = NULL;
    for (struct job *job = jobs; job && *name == '%'; job = job->next) {
        if (has_name(job, name + 1) && found)
            fail("%s: ambiguous", name);
        if (has_name(job, name + 1))
            found = job;
    }
    if (!found)
        fail("No such job: %s", name);
    return found;
}

static void show_job(struct job *job, const char *flags) {
    if (strchr(flags, 'p'))
        printf("%d\n", job->processes[0].pid);
    else
        print_job(stdout, job, strchr(flags, 'l'));
}

int run_jobs(int argc, char **argv) {
    const char *flags = take_flags(&argv, "lp");
    while (collect_child(false))
        continue;
    for (struct job *job = *argv ? NULL : jobs; job; job = job->next)
        show_job(job, flags);
    for (; *argv; argv++)
        show_job(find_job(*argv), flags);
    for (struct job *job = jobs, *next; job; job = next) {
        next = job->next;
        if (state_of(job) == DONE && !job->has_news)
            free_job(job);
    }
    return 0;
}

// The terminal changes hands before SIGCONT, or a job that reads would only stop again.
static int resume(struct job *job, bool in_background) {
    if (!job->group || job->is_inherited)
        fail("job %%%d not created under job control", job->number);
    if (in_background)
        printf("[%d] ", job->number);
    puts(job->text);
    fflush(stdout);
    job->in_background = in_background;
    if (!in_background)
        give_terminal(job->group);
    for (int index = 0; index < job->count; index++)
        if (job->processes[index].state == STOPPED)
            job->processes[index].state = RUNNING;
    make_current(job);
    kill(-job->group, SIGCONT);
    return in_background ? 0 : wait_in_foreground(job);
}

// It is bg as well.
int run_fg(int argc, char **argv) {
    bool in_background = EQUAL(argv[0], "bg");
    int status;
    take_flags(&argv, "");
    do
        status = resume(find_job(*argv), in_background);
    while (*argv && *++argv);
    return status;
}

static void wake_up(int number) {
}

// False if a trapped signal comes first. Signals are blocked between looking and sleeping, so none slips in between.
static bool await(struct job *job) {
    struct sigaction action = {.sa_handler = wake_up};
    sigset_t all, before, sleeping;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    sleeping = before;
    sigdelset(&sleeping, SIGCHLD);
    if (!trap_of(SIGCHLD) || !*trap_of(SIGCHLD))
        sigaction(SIGCHLD, &action, NULL);
    while (state_of(job) == RUNNING && (!pending_signal || pending_signal == SIGCHLD))
        if (!collect_child(false))
            sigsuspend(&sleeping);
    update_signal(SIGCHLD);
    sigprocmask(SIG_SETMASK, &before, NULL);
    job->was_awaited = state_of(job) == DONE;
    return state_of(job) != RUNNING;
}

static struct job *job_with(pid_t pid) {
    for (struct job *job = jobs; job; job = job->next)
        for (int index = 0; index < job->count; index++)
            if (job->processes[index].pid == pid)
                return job;
    return NULL;
}

static int wait_for_all(void) {
    for (struct job *job = jobs; job;) {
        if (job->is_inherited || job->was_awaited || state_of(job) == STOPPED)
            job = job->next;
        else if (!await(job))
            return STATUS_SIGNALLED + pending_signal;
        else if (state_of(job) == STOPPED) // it has moved to the front
            job = jobs;
    }
    return 0;
}

int run_wait(int argc, char **argv) {
    take_flags(&argv, "");
    int status = *argv ? 0 : wait_for_all();
    for (; *argv; argv++) {
        struct job *job = **argv == '%' ? find_job(*argv) : job_with(number_from(*argv));
        if (!job || job->is_inherited)
            status = STATUS_NOT_FOUND;
        else if (await(job))
            status = status_of(job);
        else
            return STATUS_SIGNALLED + pending_signal;
    }
    return status;
}

static bool find_target(const char *name, pid_t *target) {
    if (*name != '%')
        return false;
    struct job *job = find_job(name);
    *target = job->group ? -job->group : job->processes[job->count - 1].pid;
    return true;
}

int run_kill_builtin(int argc, char **argv) {
    return run_kill(argc, argv, find_target);
}
