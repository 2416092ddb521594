#include "tests/formats/sql/assist/slips.h"
#include "tests/formats/sql/assist/typing.h"
#include "tests/support/engines/replayer.h"
#include "tests/support/printing.h"
#include "tests/support/test_registry.h"

#include <QRegularExpression>

using namespace migrascope;
using namespace migrascope::testing;

namespace {

Diagnostics problemsInShop(Dialect dialect, const Excerpt &text)
{
    const std::unique_ptr<sql::Session> session = sql::openSession(dialect);
    Diagnostics problems;
    Diagnostics ignored;
    Replay shop({}, {}, Direction::Up, ignored);
    session->run(
        *sql::parse(dialect, Excerpt(Span::whole(Typing(dialect, "|").history.migrations[0].up.steps[0].span.file))),
        shop);
    Replay replay(shop.schema(), {}, Direction::Up, problems);
    session->run(*sql::parse(dialect, text), replay);
    return problems;
}

Diagnostics problemsInShop(Dialect dialect, const QString &text)
{
    return problemsInShop(dialect, Excerpt(Span::whole(SourceFile::fromBytes("m.sql", text.toUtf8()))));
}

QString fixedText(const Diagnostic &problem)
{
    return QString::fromUtf8(edited(problem.span.file, problem.fixes.first().make()->texts).value()->text());
}

} // namespace

class SlipsTest : public QObject {
    Q_OBJECT

private slots:
    void theFixMakesTheProblemGo_data()
    {
        QTest::addColumn<QString>("engine");
        QTest::addColumn<QString>("text");
        for (const Misspelling &each : misspellings) {
            for (const Dialect dialect : dialectsLettered(each.engines)) {
                QTest::addRow("%s: %s", qPrintable(dialectId(dialect)), each.text)
                    << dialectId(dialect) << QString(each.text).replace('"', dialect == Dialect::MySql ? '`' : '"');
            }
        }
    }

    void theFixMakesTheProblemGo()
    {
        QFETCH(QString, engine);
        QFETCH(QString, text);
        const Dialect dialect = *dialectFromId(engine);
        const QRegularExpression slip("<(.*)>(.*)>");
        const Diagnostics problems = problemsInShop(dialect, QString(text).replace(slip, R"(\1)"));
        QVERIFY(!problems.isEmpty());
        const Diagnostic &problem = problems.first();
        QVERIFY2(!problem.fixes.isEmpty(), qPrintable(problem.message + ": " + problem.help));
        QCOMPARE(fixedText(problem), QString(text).replace(slip, R"(\2)"));
        QCOMPARE(printed(problemsInShop(dialect, fixedText(problem))), QStringList());
        QVERIFY2(problem.span.text().count(' ') <= 1, qPrintable(problem.span.text()));
    }

    void onlyTheFirstWordsOfAStatementAreSafeToMend()
    {
        for (const Dialect dialect : allDialects) {
            QVERIFY(problemsInShop(dialect, "CRAETE TABLE t (a int)").first().safeFix());
            QVERIFY(!problemsInShop(dialect, "CREATE TABLE t (a int NOT NULL defaults text)").first().safeFix());
            QVERIFY(!problemsInShop(dialect, "DROP TABLE user").first().safeFix());
        }
    }

    void offersNothingThatWouldNotFit()
    {
        for (const Dialect dialect : allDialects) {
            QVERIFY(problemsInShop(dialect, "SELECT o.emial FROM users u, orders o").first().fixes.isEmpty());
            QVERIFY(problemsInShop(dialect, "ALTER TABLE users INSERT COLUMN a int").first().fixes.isEmpty());
            QVERIFY(problemsInShop(dialect, "DROP TABLE customers").first().fixes.isEmpty());
            QVERIFY(problemsInShop(dialect, "CREATE TABLE t (a int,)").first().fixes.isEmpty());
        }
    }

    void writesNoQuoteIntoTheStringOfADocument()
    {
        const auto literalOf = [](QString value) { return '"' + value.replace('"', QString("\\") + '"') + '"'; };
        const auto inToml = [&](const QString &value) {
            const SourceFilePtr file = SourceFile::fromBytes("m.toml", literalOf(value).toUtf8());
            return problemsInShop(Dialect::Postgres, Excerpt::ofString(Span::whole(file), value)).first();
        };
        const Diagnostic needsQuotes = inToml("DROP TABLE audit.log");
        QVERIFY(needsQuotes.help.contains("Log") && needsQuotes.fixes.isEmpty());
        QCOMPARE(fixedText(inToml(R"(DROP TABLE audit."Logs")")), literalOf(R"(DROP TABLE audit."Log")"));
    }
};

MIGRASCOPE_TEST(SlipsTest)
#include "slips_test.moc"
