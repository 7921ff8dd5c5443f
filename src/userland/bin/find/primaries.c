// The tests and actions of an expression.
#include "find.h"
#include <fnmatch.h>
#include <time.h>

#define MAX_BATCH 1000

static bool compares(const struct expression *self, long value) {
    return self->sign == '+' ? value > self->number : self->sign == '-' ? value < self->number : value == self->number;
}

static bool test_name(struct expression *self, struct visit *file) {
    char *name = last_name(file->path);
    bool matches = fnmatch(self->text, name, self->unit) == 0;
    free(name);
    return matches;
}

static bool test_path(struct expression *self, struct visit *file) {
    return fnmatch(self->text, file->path, 0) == 0;
}

static bool test_type(struct expression *self, struct visit *file) {
    return strchr(self->text, S_ISREG(file->status.st_mode) ? 'f' : *mode_letters(file->status.st_mode));
}

// The unit says which of the inode's numbers.
static bool test_number(struct expression *self, struct visit *file) {
    return compares(self, self->unit == 'l' ? file->status.st_nlink : file->status.st_ino);
}

static bool test_size(struct expression *self, struct visit *file) {
    return compares(self, (file->status.st_size + self->unit - 1) / self->unit);
}

static bool test_age(struct expression *self, struct visit *file) {
    const struct stat *status = &file->status;
    time_t date = *self->text == 'a' ? status->st_atime : *self->text == 'c' ? status->st_ctime : status->st_mtime;
    return compares(self, (time(NULL) - date) / self->unit);
}

static bool test_newer(struct expression *self, struct visit *file) {
    return file->status.st_mtime > self->number;
}

// By name or by number. With no text, it asks whether the owner has no name.
static bool test_owner(struct expression *self, struct visit *file) {
    unsigned id = self->unit == 'u' ? file->status.st_uid : file->status.st_gid;
    const char *name = self->unit == 'u' ? user_name(id) : group_name(id);
    if (!self->text)
        return isdigit(*name);
    return isdigit(*self->text) ? id == strtoul(self->text, NULL, 10) : EQUAL(name, self->text);
}

static bool test_permissions(struct expression *self, struct visit *file) {
    long bits = file->status.st_mode & (self->sign ? self->number : 07777);
    return self->sign == '/' ? bits != 0 : bits == self->number;
}

static bool test_empty(struct expression *self, struct visit *file) {
    struct list names = {0};
    if (!S_ISDIR(file->status.st_mode))
        return S_ISREG(file->status.st_mode) && file->status.st_size == 0;
    bool is_empty = list_directory(file->path, &names, false) && names.count == 0;
    free_items(&names);
    return is_empty;
}

static bool test_constant(struct expression *self, struct visit *file) {
    return self->unit != 'f';
}

static bool prune(struct expression *self, struct visit *file) {
    return file->is_pruned = true;
}

bool print_path(struct expression *self, struct visit *file) {
    printf("%s%c", file->path, self ? (int)self->unit : '\n');
    return true;
}

static bool delete_file(struct expression *self, struct visit *file) {
    return EQUAL(file->path, ".") || remove(file->path) == 0 || complain("cannot delete '%s': %m", file->path);
}

void run_batch(struct expression *self) {
    if (self->batch.count > 0 && run_and_wait(self->batch.items) != 0)
        exit_status = 1;
    free_items(&self->batch);
}

// The number is how many words the command has.
static bool execute(struct expression *self, struct visit *file) {
    for (int index = self->batch.count > 0 ? self->number - 1 : 0; index < self->number; index++)
        add_item(&self->batch, replace_all(self->command[index], "{}", file->path));
    if (self->sign == '+') {
        if (self->batch.count >= MAX_BATCH)
            run_batch(self);
        return true;
    }
    bool is_wanted = self->unit != 'o' || confirm("< %s ... %s > ? ", self->command[0], file->path);
    bool succeeds = is_wanted && run_and_wait(self->batch.items) == 0;
    free_items(&self->batch);
    return succeeds;
}

enum operand { NOTHING, TEXT, NUMBER, SIZE, MODE, FILE_NAME, TYPE, COMMAND };

static const struct primary {
    const char *name;
    bool (*test)(struct expression *self, struct visit *file);
    enum operand operand;
    long unit;
} primaries[] = {
    {"-name", test_name, TEXT},            {"-iname", test_name, TEXT, FNM_CASEFOLD},
    {"-path", test_path, TEXT},            {"-type", test_type, TYPE},
    {"-links", test_number, NUMBER, 'l'},  {"-inum", test_number, NUMBER, 'i'},
    {"-size", test_size, SIZE, 512},       {"-newer", test_newer, FILE_NAME},
    {"-atime", test_age, NUMBER, 86400},   {"-amin", test_age, NUMBER, 60},
    {"-ctime", test_age, NUMBER, 86400},   {"-cmin", test_age, NUMBER, 60},
    {"-mtime", test_age, NUMBER, 86400},   {"-mmin", test_age, NUMBER, 60},
    {"-user", test_owner, TEXT, 'u'},      {"-nouser", test_owner, NOTHING, 'u'},
    {"-group", test_owner, TEXT, 'g'},     {"-nogroup", test_owner, NOTHING, 'g'},
    {"-perm", test_permissions, MODE},     {"-empty", test_empty},
    {"-true", test_constant},              {"-false", test_constant, NOTHING, 'f'},
    {"-maxdepth", test_constant, NUMBER},  {"-mindepth", test_constant, NUMBER},
    {"-depth", test_constant},             {"-xdev", test_constant},
    {"-prune", prune},                     {"-delete", delete_file},
    {"-print", print_path, NOTHING, '\n'}, {"-print0", print_path},
    {"-exec", execute, COMMAND},           {"-ok", execute, COMMAND, 'o'},
};

static void read_command(struct expression *self, char ***words) {
    self->command = *words;
    for (; **words && !EQUAL(**words, ";") && !(EQUAL(**words, "+") && EQUAL((*words)[-1], "{}")); ++*words)
        self->number++;
    if (!**words || self->number == 0)
        die("missing argument to `%s'", self->command[-1]);
    self->sign = **(*words)++;
    self->next_batch = walking.batches;
    walking.batches = self;
}

// False if it is not valid.
static bool read_operand(struct expression *self, const char *name, enum operand operand, const char *word) {
    struct stat status = {0};
    self->text = operand == NUMBER ? name + 1 : word;
    if (operand == TEXT || operand == TYPE)
        return operand == TEXT || (*word && !word[strspn(word, "bcdflps,")]);
    if (operand == FILE_NAME && stat(word, &status) < 0)
        die("'%s': %m", word);
    self->sign = is_one_of(*word, operand == MODE ? "-/" : "+-") ? *word++ : '\0';
    if (operand == FILE_NAME || operand == MODE) {
        bool is_valid = operand == FILE_NAME || change_mode(word, 0, &status.st_mode);
        self->number = operand == MODE ? status.st_mode : status.st_mtime;
        return is_valid;
    }
    char *suffix;
    self->number = strtol(word, &suffix, 10);
    if (operand == SIZE && *suffix && !suffix[1])
        return read_size((char[]){'1', *suffix, '\0'}, &self->unit);
    return suffix > word && !*suffix;
}

// Some primaries are options of the whole walk, wherever they stand.
static void note_effects(const struct expression *self, const char *name) {
    if (EQUAL(name, "-maxdepth"))
        walking.most_depth = self->number;
    if (EQUAL(name, "-mindepth"))
        walking.least_depth = self->number;
    walking.children_first |= EQUAL(name, "-depth") || self->test == delete_file;
    walking.stays_on_device |= EQUAL(name, "-xdev");
    walking.has_action |= self->test == print_path || self->test == execute || self->test == delete_file;
}

struct expression *parse_primary(char ***words) {
    const char *name = *(*words)++;
    const struct primary *primary = primaries;
    while (!EQUAL(primary->name, name))
        if (++primary == primaries + COUNT(primaries))
            die(*name == '-' ? "unknown predicate `%s'" : "paths must precede expression: `%s'", name);
    struct expression *self = allocate(sizeof *self);
    self->test = primary->test;
    self->unit = primary->unit;
    if (primary->operand == COMMAND)
        read_command(self, words);
    else if (primary->operand != NOTHING && !**words)
        die("missing argument to `%s'", name);
    else if (primary->operand != NOTHING && !read_operand(self, name, primary->operand, *(*words)++))
        die("invalid argument `%s' to `%s'", (*words)[-1], name);
    note_effects(self, name);
    return self;
}
