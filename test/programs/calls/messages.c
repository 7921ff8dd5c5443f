#include "show.h"
#include <signal.h>
#include <sys/msg.h>

static int id;
static struct {
    long type;
    char text[8192];
} message;

static int send_text(long type, const char *text, int flags) {
    message.type = type;
    return msgsnd(id, &message, stpcpy(message.text, text) - message.text, flags);
}

static long take(long type, size_t size, int flags) {
    long count = msgrcv(id, &message, size, type, flags);
    if (count >= 0)
        printf("type %ld \"%.*s\": ", message.type, (int)count, message.text);
    return count;
}

static void nothing(int signal) {}

#define LATER(call)        \
    if (fork() == 0) {     \
        SHOW(call);        \
        _exit(0);          \
    }                      \
    usleep(30000)

int main(void) {
    struct msqid_ds status;
    struct msginfo information;
    make_file("key", "");
    key_t key = ftok("key", 'm');

    SHOW(ftok("absent", 1));
    SHOW(msgget(key, 0));
    SHOW((id = msgget(key, IPC_CREAT | 0640)) >= 0);
    SHOW(msgget(key, IPC_CREAT | IPC_EXCL));
    SHOW(msgget(key, 0) == id);
    SHOW(send_text(0, "bad", 0));
    SHOW(msgsnd(id, &message, 9000, 0));
    SHOW(msgsnd(-1, &(long){1}, 0, 0));
    SHOW(send_text(5, "five", 0) + send_text(2, "two", 0) + send_text(3, "", 0) + send_text(2, "again", 0) + send_text(9, "nine", 0));
    msgctl(id, IPC_STAT, &status);
    printf("%lu messages, %lu bytes, mode %o, mine %d\n", status.msg_qnum, status.msg_cbytes, status.msg_perm.mode, status.msg_lspid == getpid());
    SHOW(msgctl(0, MSG_INFO, (struct msqid_ds *)&information) >= 0 && information.msgpool > 0);
    SHOW(msgctl(id % 32768, MSG_STAT, &status) == id);
    SHOW(take(7, 99, IPC_NOWAIT));
    SHOW(take(-4, 99, 0));
    SHOW(take(3, 99, 0));
    SHOW(take(0, 2, 0));
    SHOW(take(5, 99, MSG_EXCEPT));
    SHOW(take(0, 2, MSG_NOERROR));
    SHOW(take(0, 99, 0));

    LATER(take(4, 99, 0));
    send_text(1, "not for the child", 0);
    send_text(4, "for the child", 0);
    long stolen = take(4, 99, IPC_NOWAIT);
    wait(NULL);
    SHOW(stolen + 1);

    status.msg_qbytes = 20;
    SHOW(msgctl(id, IPC_SET, &status));
    SHOW(send_text(1, "too much", IPC_NOWAIT));
    LATER(send_text(1, "too much", 0));
    msgrcv(id, &message, 99, 0, 0);
    wait(NULL);

    if (fork() == 0) {
        setgid(1234);
        setuid(1234);
        SHOW(msgget(key, 0400));
        SHOW(take(0, 99, IPC_NOWAIT));
        SHOW(msgctl(id, IPC_RMID, NULL));
        _exit(0);
    }
    wait(NULL);
    signal(SIGALRM, nothing);
    ualarm(20000, 0);
    SHOW(take(8, 99, 0));

    SHOW(msgctl(id, 99, &status));
    LATER(take(8, 99, 0));
    msgctl(id, IPC_RMID, NULL);
    wait(NULL);
    SHOW(send_text(1, "gone", 0));
    return 0;
}
