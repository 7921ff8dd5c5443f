// regcomp. The two syntaxes differ mostly in which operators need a backslash; both have GNU's \w, \s, \b, \< and \>.
#include "program.h"
#include <ctype.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#define MAX_INSTRUCTIONS 200000
#define MAX_DEPTH 1000
#define UNBOUNDED (-1)

struct compiler {
    struct __regex_program *program;
    const char *cursor;
    int capacity, groups, depth;
    unsigned closed_groups; // a bit for each that a back reference may name
    jmp_buf failure;
};

static void alternatives(struct compiler *compiler);

static void insert(struct compiler *compiler, int place, enum operation operation, int argument) {
    struct __regex_program *program = compiler->program;
    if (program->length == MAX_INSTRUCTIONS)
        longjmp(compiler->failure, REG_ESIZE);
    if (program->length == compiler->capacity) {
        compiler->capacity = 2 * compiler->capacity + 16;
        struct instruction *code = reallocarray(program->code, compiler->capacity, sizeof *code);
        if (!code)
            longjmp(compiler->failure, REG_ESPACE);
        program->code = code;
    }
    memmove(program->code + place + 1, program->code + place, (program->length++ - place) * sizeof *program->code);
    program->code[place] = (struct instruction){operation, argument};
}

static void emit(struct compiler *compiler, enum operation operation, int argument) {
    insert(compiler, compiler->program->length, operation, argument);
}

static struct byte_set *emit_set(struct compiler *compiler) {
    struct __regex_program *program = compiler->program;
    struct byte_set *sets = reallocarray(program->sets, program->set_count + 1, sizeof *sets);
    if (!sets)
        longjmp(compiler->failure, REG_ESPACE);
    program->sets = sets;
    emit(compiler, MATCH_SET, program->set_count);
    return &sets[program->set_count++];
}

static const char *emit_brackets(struct compiler *compiler, const char *text) {
    int error = __regex_read_brackets(&text, emit_set(compiler), compiler->program->flags);
    if (error)
        longjmp(compiler->failure, error);
    return text;
}

static bool is_extended(struct compiler *compiler) {
    return compiler->program->flags & REG_EXTENDED;
}

// For the operators that a basic expression writes with a backslash.
static bool at_operator(struct compiler *compiler, char operator) {
    const char *text = compiler->cursor;
    return is_extended(compiler) ? text[0] == operator : text[0] == '\\' && text[1] == operator;
}

static bool take_operator(struct compiler *compiler, char operator) {
    return at_operator(compiler, operator) && (compiler->cursor += is_extended(compiler) ? 1 : 2);
}

static bool at_branch_end(struct compiler *compiler) {
    bool may_close = compiler->depth > 0 || !is_extended(compiler);
    return !*compiler->cursor || at_operator(compiler, '|') || (may_close && at_operator(compiler, ')'));
}

static void group(struct compiler *compiler) {
    int number = ++compiler->groups;
    if (++compiler->depth > MAX_DEPTH)
        longjmp(compiler->failure, REG_ESIZE);
    emit(compiler, SAVE, 2 * number);
    alternatives(compiler);
    if (!take_operator(compiler, ')'))
        longjmp(compiler->failure, REG_EPAREN);
    emit(compiler, SAVE, 2 * number + 1);
    compiler->depth--;
    compiler->closed_groups |= number <= 9 ? 1 << number : 0;
}

static void literal(struct compiler *compiler, unsigned char byte) {
    if (compiler->program->flags & REG_ICASE && isalpha(byte))
        emit_brackets(compiler, (char[]){byte, ']', '\0'});
    else
        emit(compiler, MATCH_BYTE, byte);
}

static void escape(struct compiler *compiler) {
    static const char letters[] = "wWsS";
    static const char *const sets[] = {"_[:alnum:]]", "^_[:alnum:]]", "[:space:]]", "^[:space:]]"};
    char byte = *compiler->cursor++;
    if (!byte)
        longjmp(compiler->failure, REG_EESCAPE);
    if (byte >= '1' && byte <= '9') {
        if (!(compiler->closed_groups >> (byte - '0') & 1))
            longjmp(compiler->failure, REG_ESUBREG);
        compiler->program->has_back_references = true;
        emit(compiler, MATCH_GROUP, byte - '0');
    } else if (strchr(letters, byte)) {
        emit_brackets(compiler, sets[strchr(letters, byte) - letters]);
    } else if (strchr("<>bB", byte)) {
        emit(compiler, ASSERT, byte);
    } else {
        literal(compiler, byte);
    }
}

static void atom(struct compiler *compiler) {
    if (take_operator(compiler, '(')) {
        group(compiler);
        return;
    }
    char byte = *compiler->cursor++;
    if (is_extended(compiler) && strchr("*+?{", byte)) {
        longjmp(compiler->failure, REG_BADRPT);
    } else if (byte == '\\') {
        escape(compiler);
    } else if (byte == '[') {
        compiler->cursor = emit_brackets(compiler, compiler->cursor);
    } else if (byte == '.') {
        struct byte_set *set = memset(emit_set(compiler), true, sizeof *set);
        set->has['\n'] = !(compiler->program->flags & REG_NEWLINE);
    } else if ((byte == '^' && is_extended(compiler)) ||
               (byte == '$' && (is_extended(compiler) || at_branch_end(compiler)))) {
        emit(compiler, ASSERT, byte);
    } else {
        literal(compiler, byte);
    }
}

// The code from `start` on stands once. Copies of it are added, and those beyond `least` are made optional.
static void repeat(struct compiler *compiler, int start, int least, int most) {
    struct __regex_program *program = compiler->program;
    int size = program->length - start, copies = most != UNBOUNDED ? most : least > 0 ? least : 1;
    for (int index = 0; index < (copies - 1) * size; index++)
        emit(compiler, program->code[start + index].operation, program->code[start + index].argument);
    program->length = start + copies * size;
    if (most == UNBOUNDED)
        emit(compiler, PREFER_JUMP, -size);
    for (int copy = copies - 1; copy >= least; copy--)
        insert(compiler, start + copy * size, PREFER_NEXT, program->length + 1 - (start + copy * size));
}

static long read_bound(struct compiler *compiler, long otherwise) {
    return isdigit(*compiler->cursor) ? strtol(compiler->cursor, (char **)&compiler->cursor, 10) : otherwise;
}

static void interval(struct compiler *compiler, int start) {
    const char *first = compiler->cursor;
    long least = read_bound(compiler, 0), most = least;
    if (*compiler->cursor == ',') {
        compiler->cursor++;
        most = read_bound(compiler, UNBOUNDED);
    }
    bool is_empty = compiler->cursor == first;
    if (!take_operator(compiler, '}'))
        longjmp(compiler->failure, strchr(first, '}') ? REG_BADBR : REG_EBRACE);
    if (is_empty || (most != UNBOUNDED && most < least))
        longjmp(compiler->failure, REG_BADBR);
    if (least > RE_DUP_MAX || most > RE_DUP_MAX)
        longjmp(compiler->failure, REG_ESIZE);
    repeat(compiler, start, least, most);
}

// piece: atom { * | + | ? | {LEAST,MOST} }
static void piece(struct compiler *compiler) {
    int start = compiler->program->length;
    for (atom(compiler);;) {
        if (*compiler->cursor == '*' && compiler->cursor++)
            repeat(compiler, start, 0, UNBOUNDED);
        else if (take_operator(compiler, '+'))
            repeat(compiler, start, 1, UNBOUNDED);
        else if (take_operator(compiler, '?'))
            repeat(compiler, start, 0, 1);
        else if (take_operator(compiler, '{'))
            interval(compiler, start);
        else
            return;
    }
}

// branch: [^] { piece }
static void branch(struct compiler *compiler) {
    if (*compiler->cursor == '^')
        emit(compiler, ASSERT, *compiler->cursor++);
    while (!at_branch_end(compiler))
        piece(compiler);
}

// alternatives: branch { "|" branch }
static void alternatives(struct compiler *compiler) {
    struct __regex_program *program = compiler->program;
    int start = program->length;
    for (branch(compiler); take_operator(compiler, '|');) {
        insert(compiler, start, PREFER_NEXT, program->length + 2 - start);
        int jump = program->length;
        emit(compiler, JUMP, 0);
        branch(compiler);
        program->code[jump].argument = program->length - jump;
    }
}

int regcomp(regex_t *regex, const char *pattern, int flags) {
    struct compiler compiler = {regex->__program = calloc(1, sizeof *regex->__program), pattern};
    int error = compiler.program ? setjmp(compiler.failure) : REG_ESPACE;
    if (error) {
        regfree(regex);
        return error;
    }
    compiler.program->flags = flags;
    alternatives(&compiler);
    if (*compiler.cursor)
        longjmp(compiler.failure, REG_EPAREN);
    emit(&compiler, ACCEPT, 0);
    regex->re_nsub = compiler.groups;
    return 0;
}

void regfree(regex_t *regex) {
    if (regex->__program) {
        free(regex->__program->code);
        free(regex->__program->sets);
    }
    free(regex->__program);
    regex->__program = NULL;
}
