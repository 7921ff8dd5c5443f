// How an asynchronous request has ended. The kernel leaves that in its control block, so to ask costs no system call.
#include <aio.h>

int aio_error(const struct aiocb *control) {
    return control->__error;
}

ssize_t aio_return(struct aiocb *control) {
    return control->__result;
}
