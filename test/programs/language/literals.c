/* Escapes, and wide and Unicode literals. */
#include <stddef.h>
#include <stdio.h>

int main(void) {
    const char escapes[] = "\a\b\f\n\r\t\v\\\'\"\?\0\1\18\101\x41" "B";
    wchar_t wide[] = L"añ€" "😀";
    const unsigned short *pairs = u"€😀";
    for (size_t i = 0; i < sizeof escapes; i++) printf("%d ", escapes[i]);
    printf("\n%zu %x %x %x\n", sizeof wide, wide[1], wide[2], wide[3]);
    printf("%x %x %x %x\n", pairs[0], pairs[1], pairs[2], U"\U0001F600"[0]);
    printf("%s %zu %x %zu\n", u8"\u00f1", sizeof "ñ", L'€', sizeof u'a');
    printf("%d %d %ld %g %g %g\n", 017, 0XfF, 1L << 33, 1e3, .5e-1, 3.f);
    return 0;
}
