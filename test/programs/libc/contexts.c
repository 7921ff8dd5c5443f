// Threads made with ucontext: taking turns, and preempted by a timer.
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <ucontext.h>

#define STACK_SIZE 65536

static ucontext_t first, threads[2];
static volatile int running, turns, spins[2];

static void make(int index, void (*start)(void), int argument) {
    getcontext(&threads[index]);
    threads[index].uc_stack = (stack_t){.ss_sp = malloc(STACK_SIZE), .ss_size = STACK_SIZE};
    threads[index].uc_link = &first;
    makecontext(&threads[index], start, 2, index, argument);
}

static void take_turns(int index, int rounds) {
    char local, *stack = threads[index].uc_stack.ss_sp;
    for (int round = 0; round < rounds; round++) {
        printf("thread %d, round %d, on its own stack: %d\n", index, round, &local > stack && &local < stack + STACK_SIZE);
        swapcontext(&threads[index], &threads[!index]);
    }
}

static void preempt(int signal) {
    int interrupted = running;
    running = !running;
    turns++;
    swapcontext(&threads[interrupted], &threads[running]);
}

static void spin(int index, int limit) {
    while (turns < limit)
        spins[index] = 1;
    signal(SIGALRM, SIG_IGN);
}

int main(void) {
    volatile int passes = 0;
    printf("getcontext = %d\n", getcontext(&first));
    if (++passes < 3)
        setcontext(&first);

    make(0, (void (*)(void))take_turns, 3);
    make(1, (void (*)(void))take_turns, 3);
    printf("swapcontext = %d\n", swapcontext(&first, &threads[0]));

    make(0, (void (*)(void))spin, 6);
    make(1, (void (*)(void))spin, 6);
    signal(SIGALRM, preempt);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 5000}, {0, 20000}}, NULL);
    swapcontext(&first, &threads[0]);
    printf("both ran: %d %d\n", spins[0], spins[1]);
}
