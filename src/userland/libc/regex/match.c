// regexec. It backtracks, but tries each choice at each position only once, so it takes no longer than the length of
// the pattern times that of the text. A back reference makes the past matter, and then that shortcut is not safe.
#include "program.h"
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

// A way that is yet to be tried, or else, with no instruction, a slot to put back on the way there.
struct choice {
    const struct instruction *instruction;
    int slot, position;
};

struct matcher {
    const struct __regex_program *program;
    const unsigned char *text;
    int length, flags, group_slots;
    int *slots;           // two for each group, then one for each instruction if there are back references
    int *best;            // the groups' slots in the longest match so far
    unsigned char *tried; // a bit for each instruction at each position
    struct choice *choices;
    int choice_count, choice_capacity;
    bool wants_longest, lacks_memory;
};

static bool push(struct matcher *matcher, const struct instruction *instruction, int slot, int position) {
    if (matcher->choice_count == matcher->choice_capacity) {
        int capacity = 2 * matcher->choice_capacity + 16;
        struct choice *choices = reallocarray(matcher->choices, capacity, sizeof *choices);
        if (!choices)
            return !(matcher->lacks_memory = true);
        matcher->choices = choices;
        matcher->choice_capacity = capacity;
    }
    matcher->choices[matcher->choice_count++] = (struct choice){instruction, slot, position};
    return true;
}

static bool save(struct matcher *matcher, int slot, int position) {
    bool is_pushed = push(matcher, NULL, slot, matcher->slots[slot]);
    matcher->slots[slot] = position;
    return is_pushed;
}

// With back references, this only keeps a loop from going round without taking a byte.
static bool is_first_try(struct matcher *matcher, const struct instruction *instruction, int position) {
    int index = instruction - matcher->program->code;
    if (matcher->program->has_back_references)
        return matcher->slots[matcher->group_slots + index] != position &&
               save(matcher, matcher->group_slots + index, position);
    size_t bit = (size_t)position * matcher->program->length + index;
    if (!matcher->tried && !(matcher->tried = calloc(matcher->length / 8 + 1, matcher->program->length)))
        return !(matcher->lacks_memory = true);
    bool is_first = !(matcher->tried[bit / 8] >> bit % 8 & 1);
    matcher->tried[bit / 8] |= 1 << bit % 8;
    return is_first;
}

static bool holds(struct matcher *matcher, char assertion, int position) {
    int before = position > 0 ? matcher->text[position - 1] : 0;
    int after = position < matcher->length ? matcher->text[position] : 0;
    bool by_lines = matcher->program->flags & REG_NEWLINE;
    bool word_before = isalnum(before) || before == '_', word_after = isalnum(after) || after == '_';
    switch (assertion) {
    case '^': return position == 0 ? !(matcher->flags & REG_NOTBOL) : by_lines && before == '\n';
    case '$': return position == matcher->length ? !(matcher->flags & REG_NOTEOL) : by_lines && after == '\n';
    case '<': return !word_before && word_after;
    case '>': return word_before && !word_after;
    default: return (word_before != word_after) == (assertion == 'b');
    }
}

static bool repeats_group(struct matcher *matcher, int group, int *position) {
    int start = matcher->slots[2 * group], length = matcher->slots[2 * group + 1] - start;
    if (start < 0 || length < 0 || length > matcher->length - *position)
        return false;
    const char *earlier = (const char *)matcher->text + start, *here = (const char *)matcher->text + *position;
    *position += length;
    return (matcher->program->flags & REG_ICASE ? strncasecmp(earlier, here, length) : memcmp(earlier, here, length)) ==
           0;
}

// Follows one way through the program. Returns where the match ends, or -1.
static int follow(struct matcher *matcher, const struct instruction *next, int position) {
    for (bool goes_on = true; goes_on;) {
        const struct instruction *here = next++;
        int argument = here->argument;
        switch (here->operation) {
        case MATCH_BYTE: goes_on = position < matcher->length && matcher->text[position++] == argument; break;
        case MATCH_SET:
            goes_on = position < matcher->length && matcher->program->sets[argument].has[matcher->text[position++]];
            break;
        case MATCH_GROUP: goes_on = repeats_group(matcher, argument, &position); break;
        case ASSERT: goes_on = holds(matcher, argument, position); break;
        case SAVE: goes_on = save(matcher, argument, position); break;
        case JUMP: next = here + argument; break;
        case PREFER_NEXT:
            goes_on = (matcher->program->has_back_references || is_first_try(matcher, here, position)) &&
                      push(matcher, here + argument, 0, position);
            break;
        case PREFER_JUMP:
            goes_on = is_first_try(matcher, here, position) && push(matcher, next, 0, position);
            next = here + argument;
            break;
        case ACCEPT: return position;
        }
    }
    return -1;
}

// Of the matches that start here, the longest counts.
static bool matches_at(struct matcher *matcher, int start) {
    int longest = -1;
    push(matcher, matcher->program->code, 0, start);
    while (matcher->choice_count > 0 && !matcher->lacks_memory) {
        struct choice choice = matcher->choices[--matcher->choice_count];
        if (!choice.instruction) {
            matcher->slots[choice.slot] = choice.position;
            continue;
        }
        int end = follow(matcher, choice.instruction, choice.position);
        if (end <= longest)
            continue;
        memcpy(matcher->best, matcher->slots, matcher->group_slots * sizeof(int));
        matcher->best[0] = start;
        matcher->best[1] = longest = end;
        if (end == matcher->length || !matcher->wants_longest)
            break;
    }
    return longest >= 0;
}

static bool search(struct matcher *matcher, int start) {
    struct instruction first = matcher->program->code[0];
    for (; start <= matcher->length && !matcher->lacks_memory; start++) {
        if (first.operation == MATCH_BYTE && (start == matcher->length || matcher->text[start] != first.argument))
            continue;
        if (matches_at(matcher, start))
            return true;
        if (first.operation == ASSERT && first.argument == '^' && !(matcher->program->flags & REG_NEWLINE))
            break;
    }
    return false;
}

int regexec(const regex_t *regex, const char *string, size_t count, regmatch_t matches[], int flags) {
    const struct __regex_program *program = regex->__program;
    int length = flags & REG_STARTEND ? matches[0].rm_eo : (int)strlen(string), group_slots = 2 * regex->re_nsub + 2;
    size_t size = (2 * group_slots + (program->has_back_references ? program->length : 0)) * sizeof(int);
    int *best = malloc(size);
    if (!best)
        return REG_ESPACE;
    memset(best, -1, size);
    struct matcher matcher = {program, (const unsigned char *)string, length, flags, group_slots, best + group_slots,
                              best};
    matcher.wants_longest = count > 0 && !(program->flags & REG_NOSUB);
    bool is_found = search(&matcher, flags & REG_STARTEND ? matches[0].rm_so : 0);
    for (size_t group = 0; is_found && matcher.wants_longest && group < count; group++)
        matches[group] =
            group <= regex->re_nsub ? (regmatch_t){best[2 * group], best[2 * group + 1]} : (regmatch_t){-1, -1};
    free(best);
    free(matcher.tried);
    free(matcher.choices);
    return matcher.lacks_memory ? REG_ESPACE : is_found ? 0 : REG_NOMATCH;
}
