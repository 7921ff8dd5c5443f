#include "show.h"
#include <aio.h>

static char data[100000], back[100000];

static struct aiocb block(int fd, int opcode, void *buffer, size_t count, off_t offset) {
    return (struct aiocb){
        .aio_fildes = fd, .aio_lio_opcode = opcode, .aio_buf = buffer, .aio_nbytes = count, .aio_offset = offset};
}

static long finish(struct aiocb *control) {
    const struct aiocb *list[] = {NULL, control};
    while (aio_error(control) == EINPROGRESS)
        aio_suspend(list, 2, NULL);
    errno = aio_error(control);
    return aio_return(control);
}

static void await_signal(void) {
    sigset_t set;
    siginfo_t info;
    sigemptyset(&set);
    sigaddset(&set, SIGUSR1);
    sigwaitinfo(&set, &info);
    printf("signal %d, code %d, value %d\n", info.si_signo, info.si_code, info.si_value.sival_int);
}

static void files(void) {
    int fd = open("file", O_RDWR | O_CREAT, 0644);
    struct aiocb a = block(fd, LIO_WRITE, data, 20000, 100), b = block(fd, LIO_READ, back, 30000, 100);
    struct aiocb sync = block(fd, LIO_NOP, NULL, 0, 0), *list[] = {&a, NULL, &sync, &b};
    SHOW(sizeof a);
    SHOW(aio_write(&a));
    SHOW(aio_fsync(O_SYNC, &sync));
    SHOW(finish(&sync));
    SHOW(finish(&a));
    b.aio_sigevent = (struct sigevent){.sigev_signo = SIGUSR1, .sigev_value.sival_int = 7};
    SHOW(aio_read(&b));
    await_signal();
    SHOW(finish(&b));
    SHOW(memcmp(data, back, 20000));
    SHOW(lseek(fd, 0, SEEK_CUR));
    SHOW(aio_cancel(fd, &b));

    b = block(fd, LIO_READ, back, 50, 0);
    sync.aio_lio_opcode = LIO_NOP;
    SHOW(lio_listio(LIO_WAIT, list, 4, NULL));
    SHOW(aio_return(&a) + aio_return(&b));
    SHOW(lio_listio(LIO_NOWAIT, list, 4, &(struct sigevent){.sigev_signo = SIGUSR1, .sigev_value.sival_int = 8}));
    await_signal();
    b.aio_fildes = 99;
    SHOW(lio_listio(LIO_WAIT, list, 4, NULL));
    SHOW(finish(&b));
    SHOW(lio_listio(5, list, 4, NULL));
    SHOW(aio_fsync(O_SYNC, &b));
    SHOW(aio_fsync(0, &a));
    SHOW(aio_cancel(99, NULL));
    SHOW(aio_cancel(fd, &b));
    a.aio_offset = -1;
    SHOW(aio_write(&a));
    SHOW(finish(&a));
    a.aio_reqprio = -1;
    SHOW(aio_write(&a));
    a = block(open("file", O_WRONLY | O_APPEND), LIO_WRITE, data, 5, 0);
    SHOW(aio_write(&a));
    SHOW(finish(&a));
    describe("file");
}

static void pipes(void) {
    int ends[2];
    pipe(ends);
    struct aiocb first = block(ends[0], LIO_READ, back, 10, 0), second = first;
    struct aiocb writing = block(ends[1], LIO_WRITE, data, sizeof data, 0);
    SHOW(aio_read(&first));
    SHOW(aio_read(&second));
    SHOW(aio_suspend((const struct aiocb *[]){&first, &second}, 2, &(struct timespec){0, 20000000}));
    SHOW(aio_cancel(ends[0], &second));
    SHOW(finish(&second));
    SHOW(aio_cancel(ends[0], NULL));
    SHOW(aio_write(&writing));
    SHOW(finish(&first));
    for (long got = 10; got < sizeof data;)
        got += read(ends[0], back + got, sizeof data);
    SHOW(finish(&writing));
    SHOW(memcmp(data, back, sizeof data));
    // It is still in progress at the exit.
    SHOW(aio_read(&first));
}

static void advice(void) {
    int ends[2], fd = open("file", O_RDONLY);
    pipe(ends);
    for (int advice = -1; advice <= 6; advice++) {
        SHOW(posix_fadvise(fd, 100, 0, advice));
        SHOW(pread(fd, back, 20000, 100));
        SHOW(memcmp(data, back, 20000));
    }
    SHOW(posix_fadvise(fd, 0, -1, POSIX_FADV_NORMAL));
    SHOW(posix_fadvise(99, 0, 0, POSIX_FADV_NORMAL));
    SHOW(posix_fadvise(ends[0], 0, 0, POSIX_FADV_NORMAL));
    SHOW(readahead(fd, 0, 1 << 30));
    SHOW(readahead(ends[0], 0, 1));
    SHOW(readahead(open("file", O_WRONLY), 0, 1));
}

int main(void) {
    for (int i = 0; i < sizeof data; i++)
        data[i] = i % 251;
    sighold(SIGUSR1);
    files();
    advice();
    pipes();
}
