#include "formats/sql/outline/notation.h"
#include "tests/formats/sql/assist/typing.h"
#include "tests/support/engines/postgres_engine.h"
#include "tests/support/engines/replayer.h"
#include "tests/support/printing.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

void collectRuleNames(const sql::outline::Node &node, QByteArrayList &names)
{
    if (node.kind == sql::outline::Node::Kind::Rule)
        names << node.words;
    for (const sql::outline::Node &part : node.parts)
        collectRuleNames(part, names);
}

/// A table with a column of each of the engine's types that is offered.
QString tableOfAllTypes(Dialect dialect)
{
    QStringList columns;
    for (const Completion &item : Typing(dialect, "CREATE TABLE t (a |").complete().items) {
        if (item.detail == u"type")
            columns << QString("c%1 ").arg(columns.size()) + QString(item.text).replace("()", "('a')");
    }
    return columns.size() < 10 ? "too few" : "CREATE TABLE t (" + columns.join(", ") + ')';
}

} // namespace

class VocabularyTest : public QObject {
    Q_OBJECT

private slots:
    void everyRuleThatIsUsedExists()
    {
        for (const Dialect dialect : allDialects) {
            const sql::outline::Rules &rules = sql::outline::rulesOf(dialect);
            QByteArrayList used;
            for (const sql::outline::Node &rule : rules)
                collectRuleNames(rule, used);
            QVERIFY(used.size() > 100);
            used.removeIf([&](const QByteArray &name) { return rules.contains(name); });
            QCOMPARE(used, QByteArrayList());
        }
    }

    void everyTypeThatIsOfferedIsAccepted()
    {
        for (const Dialect dialect : allDialects)
            QCOMPARE(printed(Replayer(dialect).run(tableOfAllTypes(dialect)).diagnostics), QStringList());
        PostgresEngine engine;
        const Outcome outcome =
            engine.reset().and_then([&] { return engine.execute(tableOfAllTypes(Dialect::Postgres)); });
        QVERIFY2(outcome, outcome ? "" : qPrintable(outcome.error()));
    }
};

MIGRASCOPE_TEST(VocabularyTest)
#include "vocabulary_test.moc"
