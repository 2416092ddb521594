#pragma once

#include "test_paths.h"

#include <QTest>

#include <functional>
#include <memory>

namespace migrascope::testing {

using TestFactory = std::function<std::unique_ptr<QObject>()>;

bool registerTest(const char *sourcePath, TestFactory factory) noexcept;

/// Runs the test class of `NAME_test.cpp` if the first argument is NAME, else all. The rest goes to Qt Test.
int runTests(QStringList arguments);

} // namespace migrascope::testing

/// Stands once in each `*_test.cpp`, after the class.
#define MIGRASCOPE_TEST(Class)                                                                                         \
    [[maybe_unused]] const bool registered##Class =                                                                    \
        migrascope::testing::registerTest(__FILE__, [] { return std::make_unique<Class>(); });
