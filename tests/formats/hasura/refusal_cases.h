#pragma once

#include "tests/formats/hasura/hasura_project.h"

#include <QTest>

namespace migrascope::testing {

inline void addRefusalColumns()
{
    QTest::addColumn<QByteArray>("actions");
    QTest::addColumn<QString>("expected");
}

/// After loadAfterLibrary(), the actions give one problem, whose text holds `expected`.
inline void reported(const char *name, const QByteArray &actions, const QString &expected)
{
    QTest::newRow(name) << actions << expected;
}

inline void refused(const char *name, const QByteArray &actions, const QString &messageStart)
{
    reported(name, actions, "error metadata-refused: " + messageStart);
}

inline void accepted(const char *name, const QByteArray &actions)
{
    reported(name, actions, {});
}

inline void verifyRefusalCase()
{
    QFETCH(QByteArray, actions);
    QFETCH(QString, expected);
    const QStringList problems = problemsOf(loadAfterLibrary(actions));
    QVERIFY2(problems.size() == (expected.isEmpty() ? 0 : 1), qPrintable(problems.join('\n')));
    QCOMPARE(problems.value(0).left(expected.size()), expected);
}

inline QByteArray createFunction(const QByteArray &signature)
{
    return runSql("CREATE OR REPLACE FUNCTION " + signature + " LANGUAGE plpgsql AS 'BEGIN END'");
}

inline QByteArray trackedSearch()
{
    return createFunction("search(q text) RETURNS SETOF book STABLE") + action("track_function", "name: search");
}

inline QByteArray computedField(const QByteArray &signature = "weigh(b book) RETURNS int STABLE")
{
    return createFunction(signature) +
           action("add_computed_field", "table: book, name: weight, definition: {function: weigh}");
}

inline QByteArray eventTrigger(const QByteArray &more = "name: sold, table: book, update: {columns: [pages]}")
{
    return action("create_event_trigger", "webhook_from_env: HOOK, " + more);
}

} // namespace migrascope::testing
