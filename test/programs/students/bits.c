#include <stdio.h>
#include <stdint.h>
#include <inttypes.h>

#define PAGE_BITS 12
#define SET(map, n) (map[(n) / 8] |= 1 << (n) % 8)

typedef union { uint32_t raw; struct { unsigned offset : 12, table : 10, dir : 10; } f; } address;
struct __attribute__((packed)) entry { uint16_t inode; char name[14]; uint32_t size; uint8_t used : 1; };

void binary(unsigned long long x, int bits) { while (bits--) printf("%llu%s", x >> bits & 1, bits % 4 ? "" : " "); }
unsigned long long factorial(int n) { return n <= 1 ? 1 : n * factorial(n - 1); }

void hexdump(void *p, int n) {
    unsigned char *b = p;
    for (int i = 0; i < n; i++) printf("%02X%c", b[i], i % 8 == 7 ? '\n' : ' ');
    printf("\n");
}

int main() {
    address a;
    while (scanf("%" SCNx32, &a.raw) > 0) {
        binary(a.raw, 32);
        printf("%#010x -> dir %u table %u offset %#x page %d\n", a.raw, a.f.dir, a.f.table, a.f.offset, a.raw >> PAGE_BITS);
    }
    unsigned char map[3] = "";
    for (int i = 0; i < 24; i += 5) SET(map, i);
    hexdump(map, 3);
    static struct entry e = {.name = "passwd", .inode = 258, .size = 70000, .used = 1};
    hexdump(&e, sizeof e);
    float f = -6.25;
    binary(*(unsigned *)&f, 32);
    char c = 200;
    printf("\n%d %u %x %hhx %lu %llu %d\n", c, c, c, c, sizeof(e), factorial(21), (int)factorial(13));
}
