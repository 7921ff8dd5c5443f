// Where characters come from: a stack of texts. Only the standard input is read a line at a time.
#include "syntax.h"

struct input {
    struct text text;
    size_t position;
    int line;
    bool is_standard, has_ended;
    bool at_command_start; // chooses between the two prompts
    size_t echoed;         // how far set -v has got
    char *alias;           // the name, if this is an alias's value
    struct input *outer;
};

bool alias_ended_in_blank;

void push_string(const char *text, int line) {
    struct input *input = allocate(sizeof *input);
    add_string(&input->text, text);
    input->line = line;
    input->echoed = input->text.length;
    input->outer = state.input;
    state.input = input;
}

bool push_file(const char *path) {
    int fd = open(path, O_RDONLY);
    if (fd < 0)
        return false;
    push_string("", 1);
    bool is_read = add_file(&state.input->text, fd);
    close(fd);
    return is_read;
}

void push_standard_input(void) {
    push_string("", 1);
    state.input->is_standard = true;
}

void pop_inputs(struct input *mark) {
    while (state.input != mark) {
        struct input *input = state.input;
        state.input = input->outer;
        free(input->text.bytes);
        free(input->alias);
        free(input);
    }
}

// False if there is no such alias, or if it is being read already. The added space ends its last word.
bool insert_alias(const char *name) {
    struct entry *alias = find_entry(&aliases, name);
    for (struct input *input = state.input; alias && input->alias; input = input->outer)
        if (EQUAL(input->alias, name))
            return false;
    if (!alias)
        return false;
    push_string(alias->value, state.input->line);
    add_byte(&state.input->text, ' ');
    state.input->echoed++;
    state.input->alias = duplicate(name);
    return true;
}

bool is_prompting(void) {
    return options.interactive && state.input->is_standard;
}

void begin_command(void) {
    state.input->at_command_start = true;
}

void discard_line(void) {
    struct input *input = state.input;
    input->line += input->position < input->text.length;
    input->position = input->text.length;
    input->has_ended = false;
}

// A terminal gives a line to each read. Anything else is read by the byte, to leave the rest for the commands.
static void read_line(struct input *input) {
    bool is_terminal = is_prompting() && isatty(STDIN_FILENO);
    if (is_prompting())
        fputs(expand_prompt(input->at_command_start ? "PS1" : "PS2"), stderr);
    input->at_command_start = false;
    input->text.length = input->position = input->echoed = 0;
    for (;;) {
        char bytes[BUFSIZ];
        ssize_t count = read(STDIN_FILENO, bytes, is_terminal ? sizeof bytes : 1);
        if (count < 0 && errno == EINTR) {
            if (pending_signal == SIGINT && !trap_of(SIGINT))
                run_traps();
            continue;
        }
        input->has_ended = count <= 0;
        if (count > 0)
            add_bytes(&input->text, bytes, count);
        if (count <= 0 || bytes[count - 1] == '\n')
            return;
    }
}

static void echo_line(struct input *input) {
    const char *start = string_of(&input->text) + input->position;
    size_t length = strcspn(start, "\n");
    length += start[length] == '\n';
    fwrite(start, 1, length, stderr);
    input->echoed = input->position + length;
}

int peek_raw(void) {
    for (;;) {
        struct input *input = state.input;
        if (input->position < input->text.length) {
            if (options.verbose && input->position >= input->echoed)
                echo_line(input);
            if (input->text.bytes[input->position] != '\0')
                return (unsigned char)input->text.bytes[input->position];
            input->position++;
        } else if (input->alias) {
            alias_ended_in_blank |= input->text.length > 1 && isblank(input->text.bytes[input->text.length - 2]);
            pop_inputs(input->outer);
        } else if (input->is_standard && !input->has_ended) {
            read_line(input);
        } else {
            return EOF;
        }
    }
}

int next_raw(void) {
    int byte = peek_raw();
    state.input->position += byte != EOF;
    state.input->line += byte == '\n';
    return byte;
}

// Like peek_raw, but a backslash before a newline joins two lines.
int peek_char(void) {
    while (peek_raw() == '\\' && string_of(&state.input->text)[state.input->position + 1] == '\n') {
        next_raw();
        next_raw();
    }
    return peek_raw();
}

int next_char(void) {
    peek_char();
    return next_raw();
}

bool accept_char(int wanted) {
    return peek_char() == wanted && next_raw();
}

int input_line(void) {
    return state.input->line;
}
