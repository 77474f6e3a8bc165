#include <algorithm>

int WaitMilliseconds(int First, int Try)
{
    // snippet doubling
    const int Doubled = First << std::min(Try, 10);
    return std::min(Doubled, 30'000);
    // end snippet
}
