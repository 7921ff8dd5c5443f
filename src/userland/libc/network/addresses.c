// Internet addresses, to text and back.
#include "../internal.h"
#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define GROUPS 8

const struct in6_addr in6addr_any, in6addr_loopback = {{[15] = 1}};

// The old form: up to four numbers in any of C's bases, of which the last fills all the bytes that are left.
int inet_aton(const char *text, struct in_addr *address) {
    uint32_t host = 0;
    for (int bits = 32; bits > 0 && IS_DIGIT(*text); bits -= 8) {
        char *end;
        unsigned long part = strtoul(text, &end, 0);
        if (*end != '.') {
            if (part >> bits || (*end && !IS_SPACE(*end)))
                return 0;
            if (address)
                address->s_addr = htonl(host | part);
            return 1;
        }
        if (part > UINT8_MAX)
            return 0;
        host |= part << (bits - 8);
        text = end + 1;
    }
    return 0;
}

in_addr_t inet_addr(const char *text) {
    struct in_addr address;
    return inet_aton(text, &address) ? address.s_addr : INADDR_NONE;
}

char *inet_ntoa(struct in_addr address) {
    static char text[INET_ADDRSTRLEN];
    inet_ntop(AF_INET, &address, text, sizeof text);
    return text;
}

static bool parse_dotted(const char *text, uint8_t *bytes) {
    for (int index = 0; index < 4; index++) {
        if (!IS_DIGIT(*text) || (*text == '0' && IS_DIGIT(text[1])))
            return false;
        int part = __parse_count(&text);
        if (part > UINT8_MAX || *text++ != (index < 3 ? '.' : '\0'))
            return false;
        bytes[index] = part;
    }
    return true;
}

// Groups of hexadecimal digits between colons. One "::" stands for as many zeros as are missing.
static bool parse_groups(const char *text, uint8_t *bytes) {
    int filled = 0, gap = -1;
    if (strncmp(text, "::", 2) == 0) {
        gap = 0;
        text += 2;
    }
    while (*text) {
        size_t digits = strspn(text, "0123456789abcdefABCDEF");
        if (text[digits] == '.') {
            if (filled > 2 * GROUPS - 4 || !parse_dotted(text, bytes + filled))
                return false;
            filled += 4;
            break;
        }
        if (digits == 0 || digits > 4 || filled == 2 * GROUPS)
            return false;
        unsigned group = strtoul(text, NULL, 16);
        bytes[filled++] = group >> 8;
        bytes[filled++] = group;
        text += digits;
        if (*text && (*text++ != ':' || !*text))
            return false;
        if (*text == ':' && gap < 0) {
            gap = filled;
            text++;
        }
    }
    int missing = 2 * GROUPS - filled;
    if (gap < 0 || missing == 0)
        return gap < 0 && missing == 0;
    memmove(bytes + gap + missing, bytes + gap, filled - gap);
    memset(bytes + gap, 0, missing);
    return true;
}

int inet_pton(int family, const char *text, void *address) {
    uint8_t bytes[sizeof(struct in6_addr)];
    if (family != AF_INET && family != AF_INET6)
        return FAIL(EAFNOSUPPORT, -1);
    if (!(family == AF_INET ? parse_dotted : parse_groups)(text, bytes))
        return 0;
    memcpy(address, bytes, family == AF_INET ? sizeof(struct in_addr) : sizeof bytes);
    return 1;
}

static void write_dotted(char *text, const uint8_t *bytes) {
    sprintf(text, "%d.%d.%d.%d", bytes[0], bytes[1], bytes[2], bytes[3]);
}

// The longest run of two or more zero groups becomes "::".
static void write_groups(char *text, const uint8_t *bytes) {
    int groups[GROUPS], gap = -1, longest = 1;
    for (int index = 0, run = 0; index < GROUPS; index++) {
        groups[index] = bytes[2 * index] << 8 | bytes[2 * index + 1];
        run = groups[index] ? 0 : run + 1;
        if (run > longest) {
            longest = run;
            gap = index + 1 - run;
        }
    }
    if (gap == 0 && (longest == 6 || (longest == 5 && groups[5] == UINT16_MAX))) {
        write_dotted(stpcpy(text, longest == 6 ? "::" : "::ffff:"), bytes + 12);
        return;
    }
    for (int index = 0; index < GROUPS; index++) {
        if (index == gap) {
            text = stpcpy(text, "::");
            index += longest - 1;
        } else {
            text += sprintf(text, index == 0 || index == gap + longest ? "%x" : ":%x", groups[index]);
        }
    }
}

const char *inet_ntop(int family, const void *address, char *text, socklen_t size) {
    char whole[INET6_ADDRSTRLEN];
    if (family != AF_INET && family != AF_INET6)
        return FAIL(EAFNOSUPPORT, NULL);
    (family == AF_INET ? write_dotted : write_groups)(whole, address);
    return strlen(whole) < size ? strcpy(text, whole) : FAIL(ENOSPC, NULL);
}
