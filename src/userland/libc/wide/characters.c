// One character between its bytes and its code point. In UTF-8, the first byte begins with as many ones as there are
// bytes, and each of the others carries six bits.
#include "../internal.h"
#include <stdio.h>
#include <stdlib.h>
#include <uchar.h>
#include <wchar.h>

#define INVALID ((size_t)-1)
#define INCOMPLETE ((size_t)-2)
#define FROM_STATE ((size_t)-3)

#define ASCII_END 0x80
#define UNICODE_END 0x110000
#define HIGH_SURROGATES 0xd800
#define LOW_SURROGATES 0xdc00
#define SURROGATE_RANGE 0x400
#define FIRST_PAIRED 0x10000

// How many bytes a character needs, or 0 if the value is not one.
static int utf8_length(unsigned value) {
    if (value >= UNICODE_END || value - HIGH_SURROGATES < 2 * SURROGATE_RANGE)
        return 0;
    return value < ASCII_END ? 1 : value < 0x800 ? 2 : value < FIRST_PAIRED ? 3 : 4;
}

size_t __encode_utf8(char *bytes, wchar_t wide) {
    int length = utf8_length(wide);
    if (length == 0)
        return FAIL(EILSEQ, INVALID);
    for (int at = length - 1; at > 0; at--, wide >>= 6)
        bytes[at] = 0x80 | (wide & 0x3f);
    bytes[0] = length == 1 ? wide : 0xff00 >> length | wide;
    return length;
}

static bool take_byte(mbstate_t *state, unsigned char byte) {
    if (state->__missing > 0) {
        state->__value = state->__value << 6 | (byte & 0x3f);
        state->__missing--;
        return IS_UTF8_CONTINUATION(byte);
    }
    state->__length = byte < ASCII_END ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
    state->__missing = state->__length - 1;
    state->__value = byte < ASCII_END ? byte : byte & 0x7f >> state->__length;
    return byte < ASCII_END || (byte >= 0xc2 && byte <= 0xf4);
}

size_t __decode_utf8(wchar_t *wide, const char *bytes, size_t count, mbstate_t *state) {
    for (size_t taken = 0; taken < count;) {
        bool is_valid = take_byte(state, bytes[taken++]);
        if (is_valid && state->__missing > 0)
            continue;
        unsigned value = state->__value;
        is_valid &= utf8_length(value) == state->__length;
        *state = (mbstate_t){0};
        if (!is_valid)
            return FAIL(EILSEQ, INVALID);
        if (wide)
            *wide = value;
        return value == 0 ? 0 : taken;
    }
    return INCOMPLETE;
}

size_t mbrtowc(wchar_t *wide, const char *bytes, size_t count, mbstate_t *state) {
    static mbstate_t own_state;
    if (!bytes)
        return mbrtowc(NULL, "", 1, state);
    if (MB_CUR_MAX == 1 && count > 0 && (unsigned char)*bytes >= ASCII_END)
        return FAIL(EILSEQ, INVALID);
    return __decode_utf8(wide, bytes, count, state ? state : &own_state);
}

size_t wcrtomb(char *bytes, wchar_t wide, mbstate_t *state) {
    (void)state;
    if (!bytes)
        return 1;
    return MB_CUR_MAX == 1 && (unsigned)wide >= ASCII_END ? FAIL(EILSEQ, INVALID) : __encode_utf8(bytes, wide);
}

size_t mbrlen(const char *bytes, size_t count, mbstate_t *state) {
    static mbstate_t own_state;
    return mbrtowc(NULL, bytes, count, state ? state : &own_state);
}

int mbsinit(const mbstate_t *state) {
    return !state || (state->__missing == 0 && state->__value == 0);
}

int mbtowc(wchar_t *wide, const char *bytes, size_t count) {
    size_t length = mbrtowc(wide, bytes, count, &(mbstate_t){0});
    return length == INCOMPLETE ? -1 : (int)length;
}

int mblen(const char *bytes, size_t count) {
    return mbtowc(NULL, bytes, count);
}

int wctomb(char *bytes, wchar_t wide) {
    return bytes ? (int)wcrtomb(bytes, wide, NULL) : 0;
}

wint_t btowc(int byte) {
    return (unsigned)byte < ASCII_END ? (wint_t)byte : WEOF;
}

int wctob(wint_t wide) {
    return wide < ASCII_END ? (int)wide : EOF;
}

size_t mbrtoc32(char32_t *character, const char *bytes, size_t count, mbstate_t *state) {
    return mbrtowc((wchar_t *)character, bytes, count, state);
}

size_t c32rtomb(char *bytes, char32_t character, mbstate_t *state) {
    return wcrtomb(bytes, character, state);
}

// UTF-16 needs two units for a character beyond the first 65536. The state keeps one between the two calls.
size_t mbrtoc16(char16_t *unit, const char *bytes, size_t count, mbstate_t *state) {
    static mbstate_t own_state;
    state = state ? state : &own_state;
    wchar_t wide = state->__missing == 0 ? state->__value : 0;
    size_t length = wide ? FROM_STATE : mbrtowc(&wide, bytes, count, state);
    if (length == INVALID || length == INCOMPLETE)
        return length;
    state->__value = wide < FIRST_PAIRED ? 0 : LOW_SURROGATES + wide % SURROGATE_RANGE;
    if (unit)
        *unit = wide < FIRST_PAIRED ? wide : HIGH_SURROGATES + (wide - FIRST_PAIRED) / SURROGATE_RANGE;
    return length;
}

size_t c16rtomb(char *bytes, char16_t unit, mbstate_t *state) {
    static mbstate_t own_state;
    state = state ? state : &own_state;
    unsigned high = state->__value, low = unit - LOW_SURROGATES;
    state->__value = !high && unit >= HIGH_SURROGATES && unit < LOW_SURROGATES ? unit : 0;
    if (!high)
        return state->__value ? 0 : wcrtomb(bytes, unit, NULL);
    if (low >= SURROGATE_RANGE)
        return FAIL(EILSEQ, INVALID);
    return wcrtomb(bytes, FIRST_PAIRED + (high - HIGH_SURROGATES) * SURROGATE_RANGE + low, NULL);
}
