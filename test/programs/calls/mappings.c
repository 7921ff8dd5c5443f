// mmap and its relatives, on files and on anonymous memory.
#include "show.h"
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>

#define PAGE 4096
#define RW (PROT_READ | PROT_WRITE)
#define FRESH (MAP_PRIVATE | MAP_ANONYMOUS)

static sigjmp_buf back;

static void on_fault(int number, siginfo_t *info, void *context) {
    siglongjmp(back, number * 100 + info->si_code);
}

// 0, or the signal and its code.
static int touch(volatile char *at, int writes) {
    int fault = sigsetjmp(back, 1);
    if (fault)
        return fault;
    char byte = *at;
    if (writes)
        *at = byte;
    return 0;
}

static int byte_at(int fd, off_t offset) {
    char byte;
    return pread(fd, &byte, 1, offset) == 1 ? byte : -2;
}

static void refusals(void) {
    make_file("small", "abc");
    int reading = open("small", O_RDONLY), writing = open("small", O_WRONLY), folder = open(".", O_RDONLY);
    SHOW(mmap(0, 0, RW, FRESH, -1, 0));
    SHOW(mmap(0, PAGE, RW, MAP_ANONYMOUS, -1, 0));
    SHOW(mmap((void *)0x20000001, PAGE, RW, FRESH | MAP_FIXED, -1, 0));
    SHOW(mmap(0, 1UL << 60, RW, FRESH, -1, 0));
    SHOW(mmap(0, PAGE, RW, MAP_SHARED, 99, 0));
    SHOW(mmap(0, PAGE, PROT_READ, MAP_SHARED, reading, 1));
    SHOW(mmap(0, PAGE, RW, MAP_SHARED, reading, 0));
    SHOW(mmap(0, PAGE, PROT_WRITE, MAP_PRIVATE, writing, 0));
    SHOW(mmap(0, PAGE, PROT_READ, MAP_PRIVATE, folder, 0));
    char *view = mmap(0, PAGE, PROT_READ, MAP_SHARED, reading, 0);
    SHOW(mmap(view, PAGE, RW, FRESH | MAP_FIXED_NOREPLACE, -1, 0));
    SHOW(mprotect(view, PAGE, RW));
    SHOW(touch(view, 1));
    SHOW(read(reading, view, 1));
    SHOW(msync(view, PAGE, MS_SYNC | MS_ASYNC));
    SHOW(madvise(view, PAGE, 999));
    SHOW(munmap(view + 1, PAGE));
    SHOW(munmap(view, PAGE));
    SHOW(touch(view, 0));
    SHOW(msync(view, PAGE, MS_SYNC));
    SHOW(mprotect(view, PAGE, PROT_READ));
    SHOW(mlock(view, PAGE));
    SHOW(mremap(view, PAGE, 2 * PAGE, MREMAP_MAYMOVE));
}

static void files(void) {
    int fd = open("data", O_RDWR | O_CREAT, 0644);
    ftruncate(fd, 2 * PAGE + 10);
    char *shared = mmap(0, 4 * PAGE, RW, MAP_SHARED, fd, 0), *own = mmap(0, 4 * PAGE, RW, MAP_PRIVATE, fd, 0);
    shared[5] = 1, own[PAGE] = 2, shared[PAGE] = 3;
    pwrite(fd, "\4", 1, 6);
    printf("%d %d %d %d %d\n", byte_at(fd, 5), own[5], shared[6], own[PAGE], byte_at(fd, PAGE));
    SHOW(pread(fd, shared + 2 * PAGE, 8, 0));
    SHOW(pwrite(fd, shared + PAGE, 1, 7));
    printf("%d %d %d\n", byte_at(fd, 2 * PAGE + 5), shared[7], shared[2 * PAGE + 100]);
    SHOW(touch(shared + 3 * PAGE, 0));
    SHOW(write(fd, shared + 3 * PAGE, 1));
    SHOW(msync(shared, 4 * PAGE, MS_SYNC));
    SHOW(madvise(own + PAGE, PAGE, MADV_DONTNEED));
    SHOW(own[PAGE]++);
    ftruncate(fd, 6);
    printf("%d %d %d\n", shared[6], touch(shared + PAGE, 1), touch(own + PAGE, 0));
    ftruncate(fd, 4 * PAGE);
    SHOW(madvise(shared, 4 * PAGE, MADV_SEQUENTIAL));
    printf("%d %d\n", shared[PAGE], own[PAGE]);
    SHOW(madvise(shared, 4 * PAGE, MADV_WILLNEED));
    close(fd);
    shared[3 * PAGE] = 9;
    munmap(shared, 4 * PAGE), munmap(own, 4 * PAGE);
    SHOW(byte_at(open("data", O_RDONLY), 3 * PAGE));
}

static void anonymous(void) {
    unsigned char in_core[4];
    char *pages = mmap(0, 4 * PAGE, RW, FRESH, -1, 0), *shared = mmap(0, PAGE, RW, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    SHOW(mlock(pages + PAGE + 1, 1));
    SHOW(mincore(pages, 4 * PAGE, in_core));
    printf("%d%d%d%d\n", in_core[0], in_core[1], in_core[2], in_core[3]);
    SHOW(madvise(pages, 4 * PAGE, MADV_DONTNEED));
    SHOW(munlock(pages, 4 * PAGE));
    pages[0] = 1, pages[PAGE] = 2;
    SHOW(mprotect(pages + PAGE, PAGE, PROT_NONE));
    SHOW(touch(pages + PAGE, 0));
    SHOW(mremap(pages, PAGE, 2 * PAGE, 0));
    SHOW(mprotect(pages + PAGE, PAGE, RW));
    SHOW(mremap(pages, 4 * PAGE, 2 * PAGE, 0) == pages);
    SHOW(mremap(pages, 2 * PAGE, 3 * PAGE, 0) == pages);
    mmap(pages + 3 * PAGE, PAGE, PROT_READ, FRESH | MAP_FIXED | MAP_POPULATE, -1, 0);
    char *moved = mremap(pages, 3 * PAGE, 50 * PAGE, MREMAP_MAYMOVE);
    printf("%d %d %d %d\n", moved != pages, moved[0], moved[PAGE], moved[49 * PAGE]);
    SHOW(madvise(moved + PAGE, PAGE, MADV_DONTFORK));
    if (fork() == 0) {
        moved[0] = 7;
        shared[0] = touch(moved + PAGE, 0) / 100;
        _exit(0);
    }
    wait(NULL);
    printf("%d %d\n", moved[0], shared[0]);
    char *zeros = mmap(0, PAGE, RW, MAP_PRIVATE, open("/dev/zero", O_RDWR), 0);
    SHOW(zeros[9]++);
    SHOW(mlockall(0));
    SHOW(munlockall());
}

int main(void) {
    struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO};
    sigaction(SIGSEGV, &action, NULL);
    sigaction(SIGBUS, &action, NULL);
    refusals();
    files();
    anonymous();
}
