/* HOLD file [;X]: keeps a file open, with X exclusively, until RETURN. */
#include "sessions/programs/lib/prompt.h"
#include "sessions/programs/lib/request.h"

int main(void)
{
    static const struct syntax syntax = {"HOLD file [;X]", 1, 1, "X"};
    struct request *request = request_from_tail(&syntax);

    if (option(request, 'X'))
        turbodos(T_COMPATIBILITY, 0);
    if (!file_open(&request->files[0], OPEN_DEFAULT))
        return 1;
    ask("Holding ");
    return 0;
}
