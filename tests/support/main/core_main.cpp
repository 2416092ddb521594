#include "tests/support/test_registry.h"

int main(int argc, char **argv)
{
    const QCoreApplication application(argc, argv);
    return migrascope::testing::runTests(QCoreApplication::arguments());
}
