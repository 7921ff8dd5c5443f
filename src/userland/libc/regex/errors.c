// regerror, with glibc's words.
#include <regex.h>
#include <stdio.h>

size_t regerror(int error, const regex_t *regex, char *message, size_t size) {
    static const char *const texts[] = {
        [0] = "Success",
        [REG_NOMATCH] = "No match",
        [REG_BADPAT] = "Invalid regular expression",
        [REG_ECOLLATE] = "Invalid collation character",
        [REG_ECTYPE] = "Invalid character class name",
        [REG_EESCAPE] = "Trailing backslash",
        [REG_ESUBREG] = "Invalid back reference",
        [REG_EBRACK] = "Unmatched [, [^, [:, [., or [=",
        [REG_EPAREN] = "Unmatched ( or \\(",
        [REG_EBRACE] = "Unmatched \\{",
        [REG_BADBR] = "Invalid content of \\{\\}",
        [REG_ERANGE] = "Invalid range end",
        [REG_ESPACE] = "Memory exhausted",
        [REG_BADRPT] = "Invalid preceding regular expression",
        [REG_ESIZE] = "Regular expression too big",
    };
    bool is_known = error >= 0 && error <= REG_ESIZE && texts[error];
    return snprintf(message, size, "%s", texts[is_known ? error : REG_BADPAT]) + 1;
}
