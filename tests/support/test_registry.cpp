#include "tests/support/test_registry.h"

#include <QFileInfo>
#include <QTranslator>

namespace migrascope::testing {
namespace {

std::map<QString, TestFactory> &registry()
{
    static std::map<QString, TestFactory> factories;
    return factories;
}

} // namespace

bool registerTest(const char *sourcePath, TestFactory factory) noexcept
{
    return registry().emplace(QFileInfo(sourcePath).fileName().remove("_test.cpp"), std::move(factory)).second;
}

int runTests(QStringList arguments)
{
    QTranslator plurals;
    if (plurals.load(":/i18n/migrascope_en.qm"))
        QCoreApplication::installTranslator(&plurals);

    const QString only = arguments.size() > 1 && !arguments[1].startsWith('-') ? arguments.takeAt(1) : QString();
    if (!only.isEmpty() && !registry().contains(only)) {
        qCritical("There is no test named %s", qPrintable(only));
        return 1;
    }
    int failures = 0;
    for (const auto &[name, factory] : registry()) {
        if (only.isEmpty() || name == only)
            failures += QTest::qExec(factory().get(), arguments);
    }
    return failures == 0 ? 0 : 1;
}

} // namespace migrascope::testing
