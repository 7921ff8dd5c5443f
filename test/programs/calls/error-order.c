// Which error a call gives when several apply.
#include "show.h"
#include <netinet/in.h>
#include <sys/sem.h>
#include <sys/socket.h>

static void names(void) {
    make_file("file", "");
    symlink("loop", "loop");
    SHOW(open("file/", O_CREAT | O_WRONLY, 0644));
    SHOW(open("loop/", O_CREAT | O_WRONLY, 0644));
    SHOW(open("./", O_CREAT | O_WRONLY, 0644));
    SHOW(open("./", O_CREAT | O_EXCL, 0644));
}

static void semaphores(void) {
    int id = semget(IPC_PRIVATE, 1, 0600);
    seteuid(1);
    SHOW(semop(id, &(struct sembuf){1, 1, 0}, 1));
    SHOW(semop(id, &(struct sembuf){0, 1, 0}, 1));
    SHOW(semctl(id, 1, SETVAL, -1));
    SHOW(semctl(id, 1, SETVAL, 1));
    SHOW(semctl(id, 0, SETVAL, 1));
    SHOW(semctl(id, 1, GETVAL));
    seteuid(0);
    semctl(id, 0, IPC_RMID);
}

static void sockets(void) {
    struct sockaddr_in name;
    int listener = socket(AF_INET, SOCK_STREAM, 0), lonely = socket(AF_UNIX, SOCK_DGRAM, 0);
    listen(listener, 1);
    getsockname(listener, (struct sockaddr *)&name, &(socklen_t){sizeof name});
    SHOW(connect(socket(AF_INET, SOCK_STREAM, 0), (struct sockaddr *)&name, sizeof name));
    SHOW(listen(listener, 5));
    shutdown(lonely, SHUT_WR);
    SHOW(send(lonely, "x", 1, 0));
}

// A stranger's write takes the set-group-id bit away even where the file is not a program.
static void stranger(void) {
    int fd = creat("shared", 0);
    fchown(fd, 0, 77);
    fchmod(fd, 02666);
    seteuid(1);
    write(fd, "x", 1);
    seteuid(0);
    describe("shared");
}

int main(void) {
    names();
    semaphores();
    sockets();
    stranger();
    return 0;
}
