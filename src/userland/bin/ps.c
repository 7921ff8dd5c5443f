// ps: lists processes, from what the kernel shows of each in /proc.
#include "../common/utility.h"
#include <sys/sysmacros.h>

#define MAX_COLUMNS 32
#define CONSOLE_MAJOR 5
#define VALUE_SIZE 256

const char usage[] = "[-Aaefl] [-p PID,...] [-u USER,...] [-o COLUMN[=HEADING],...]";

struct process {
    char name[64], state;
    int pid, parent, group, session, terminal, foreground;
    long user_ticks, system_ticks, priority, nice, bytes, pages;
    uid_t uid;
};

// A negative width puts the value on the left.
static const struct column {
    const char *name, *heading;
    int width;
} known[] = {
    {"pid", "PID", 7},    {"ppid", "PPID", 7},  {"pgid", "PGID", 7},      {"sid", "SID", 7},
    {"tpgid", "TPGID", 7}, {"uid", "UID", 5},   {"user", "USER", -8},     {"tty", "TTY", -8},
    {"s", "S", -1},       {"stat", "STAT", -4}, {"pri", "PRI", 3},        {"ni", "NI", 3},
    {"nice", "NI", 3},    {"vsz", "VSZ", 6},    {"rss", "RSS", 5},        {"time", "TIME", 8},
    {"state", "S", -1},   {"cmd", "CMD", -27},  {"comm", "COMMAND", -15}, {"args", "COMMAND", -27},
};

static struct column columns[MAX_COLUMNS];
static int column_count;
static const char *wanted_pids = "", *wanted_users = "";

static void add_columns(const char *list) {
    for (char *rest = duplicate(list); rest;) {
        char *heading = strsep(&rest, ", "), *name = strsep(&heading, "=");
        const struct column *column = known;
        while (!EQUAL(column->name, name))
            if (++column == known + COUNT(known) || column_count == MAX_COLUMNS)
                die("unknown column '%s'", name);
        columns[column_count++] = (struct column){column->name, heading ? heading : column->heading, column->width};
    }
}

// Nulls become spaces. False if it is empty, or the process has gone.
static bool read_file(int pid, const char *name, char *text, size_t size, uid_t *owner) {
    char path[32];
    struct stat status;
    sprintf(path, "/proc/%d/%s", pid, name);
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        return false;
    ssize_t length = read(fd, text, size - 1);
    if (owner && fstat(fd, &status) == 0)
        *owner = status.st_uid;
    close(fd);
    for (ssize_t index = 0; index < length; index++)
        text[index] = iscntrl(text[index]) ? ' ' : text[index];
    text[length > 0 ? length - 1 : 0] = '\0';
    return length > 0;
}

// The name stands in parentheses, and may have some of its own.
static bool read_process(int pid, struct process *process) {
    char line[1024];
    if (!read_file(process->pid = pid, "stat", line, sizeof line, &process->uid) || !strrchr(line, ')'))
        return false;
    const char *name = strchr(line, '(') + 1, *end = strrchr(line, ')');
    snprintf(process->name, sizeof process->name, "%.*s", (int)(end - name), name);
    return sscanf(end, ") %c %d %d %d %d %d %*s %*s %*s %*s %*s %ld %ld %*s %*s %ld %ld %*s %*s %*s %ld %ld",
                  &process->state, &process->parent, &process->group, &process->session, &process->terminal,
                  &process->foreground, &process->user_ticks, &process->system_ticks, &process->priority,
                  &process->nice, &process->bytes, &process->pages) == 12;
}

static bool format_number(char *text, const char *name, const struct process *process) {
    const struct {
        const char *name;
        long value;
    } numbers[] = {
        {"pid", process->pid},      {"ppid", process->parent},      {"pgid", process->group},
        {"sid", process->session},  {"tpgid", process->foreground}, {"uid", process->uid},
        {"pri", process->priority}, {"ni", process->nice},          {"nice", process->nice},
        {"vsz", process->bytes / 1024}, {"rss", process->pages * sysconf(_SC_PAGESIZE) / 1024},
    };
    for (int index = 0; index < COUNT(numbers); index++)
        if (EQUAL(name, numbers[index].name))
            return sprintf(text, "%ld", numbers[index].value);
    return false;
}

static void format_value(char *text, const char *name, const struct process *process) {
    long seconds = (process->user_ticks + process->system_ticks) / sysconf(_SC_CLK_TCK);
    dev_t terminal = process->terminal;
    if (EQUAL(name, "user"))
        strcpy(text, user_name(process->uid));
    else if (EQUAL(name, "tty"))
        sprintf(text, terminal == 0 ? "?" : major(terminal) == CONSOLE_MAJOR ? "console" : "pts/%d", minor(terminal));
    else if (EQUAL(name, "time"))
        sprintf(text, "%02ld:%02ld:%02ld", seconds / 3600, seconds / 60 % 60, seconds % 60);
    else if (EQUAL(name, "s") || EQUAL(name, "state"))
        sprintf(text, "%c", process->state);
    else if (EQUAL(name, "stat"))
        sprintf(text, "%c%s%s%s", process->state, process->nice > 0 ? "N" : process->nice < 0 ? "<" : "",
                process->pid == process->session ? "s" : "", process->group == process->foreground ? "+" : "");
    else if (format_number(text, name, process))
        return;
    else if (EQUAL(name, "comm") || !read_file(process->pid, "cmdline", text, VALUE_SIZE, NULL))
        sprintf(text, EQUAL(name, "comm") ? "%s%s" : "[%s]%s", process->name,
                process->state == 'Z' ? " <defunct>" : "");
}

// With no process, the headings.
static void print_row(const struct process *process) {
    for (int index = 0; index < column_count; index++) {
        char value[VALUE_SIZE];
        bool is_last = index + 1 == column_count;
        if (process)
            format_value(value, columns[index].name, process);
        int width = is_last && columns[index].width < 0 ? 0 : columns[index].width;
        printf("%*s%c", width, process ? value : columns[index].heading, is_last ? '\n' : ' ');
    }
}

static bool is_listed(const char *list, const char *word, long number) {
    for (size_t length; (length = strcspn(list, ", ")) > 0; list += length + (list[length] != '\0'))
        if (isdigit(*list) ? atol(list) == number : length == strlen(word) && strncmp(list, word, length) == 0)
            return true;
    return false;
}

// Unless the options say otherwise, those of this user on this terminal.
static bool is_chosen(const struct process *process, const struct process *self) {
    if (!flag['A'] && !flag['e'] && !flag['a'] && !flag['p'] && !flag['u'])
        return process->uid == self->uid && process->terminal == self->terminal;
    return flag['A'] || flag['e'] || (flag['a'] && process->terminal != 0) ||
           is_listed(wanted_pids, "", process->pid) ||
           (flag['u'] && is_listed(wanted_users, user_name(process->uid), process->uid));
}

static int compare_numbers(const void *left, const void *right) {
    return atoi(*(char *const *)left) - atoi(*(char *const *)right);
}

static void read_options(int argc, char **argv) {
    for (int letter; (letter = next_option(argc, argv, "Aaeflo:p:u:"));) {
        if (letter == 'o')
            add_columns(optarg);
        else if (letter == 'p' || letter == 'u')
            *(letter == 'p' ? &wanted_pids : &wanted_users) = optarg;
    }
    char **rest = argv + optind;
    if (*rest && (EQUAL(*rest, "aux") || EQUAL(*rest, "ax")) && rest++) {
        flag['A'] = true;
        add_columns("user,pid,vsz,rss,tty,stat,time,args");
    }
    no_more(rest);
    if (column_count == 0)
        add_columns(flag['l'] ? "s,uid,pid,ppid,pri,ni,vsz,tty,time,comm=CMD"
                    : flag['f'] ? "user=UID,pid,ppid,tty,time,cmd" : "pid,tty,time,comm=CMD");
}

int main(int argc, char **argv) {
    struct list names = {0};
    struct process self, process;
    bool has_headings = false, has_rows = false;
    read_options(argc, argv);
    if (!list_directory("/proc", &names, false) || !read_process(getpid(), &self))
        die("cannot read /proc: %m");
    qsort(names.items, names.count, sizeof *names.items, compare_numbers);
    for (int index = 0; index < column_count; index++)
        has_headings |= *columns[index].heading != '\0';
    if (has_headings)
        print_row(NULL);
    for (char **name = names.items; *name; name++) {
        if (isdigit(**name) && read_process(atoi(*name), &process) && is_chosen(&process, &self)) {
            print_row(&process);
            has_rows = true;
        }
    }
    return finish() || !has_rows;
}
