#include "tests/formats/sql/assist/offerings.h"
#include "tests/formats/sql/assist/typing.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class CompletionTest : public QObject {
    Q_OBJECT

private slots:
    void offersWhatFits_data()
    {
        QTest::addColumn<QString>("dialect");
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QStringList>("wanted");
        for (const Offering &each : offerings) {
            for (const Dialect dialect : dialectsLettered(each.engines)) {
                QTest::addRow("%s: %s", qPrintable(dialectId(dialect)), each.text)
                    << dialectId(dialect) << QByteArray(each.text)
                    << QString(each.offered).split(',', Qt::SkipEmptyParts);
            }
        }
    }

    void offersWhatFits()
    {
        QFETCH(QString, dialect);
        QFETCH(QByteArray, text);
        QFETCH(QStringList, wanted);
        const QStringList offers = Typing(*dialectFromId(dialect), text).offers();
        if (!wanted.removeOne("..."))
            QCOMPARE(offers.join(','), wanted.join(','));
        for (const QString &each : wanted) {
            const bool holds = each.startsWith('!') ? !offers.contains(each.mid(1)) : offers.contains(each);
            QVERIFY2(holds, qPrintable(each + " in " + offers.join(',')));
        }
    }

    void replacesTheWholeWord_data()
    {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("replaced");
        QTest::addColumn<QString>("typed");
        QTest::newRow("inside") << QByteArray("DROP TABLE us|ers;") << "users" << "us";
        QTest::newRow("before") << QByteArray("DROP TABLE |users;") << "users" << "";
        QTest::newRow("apart") << QByteArray("DROP TABLE | users;") << "" << "";
        QTest::newRow("qualified") << QByteArray("DROP TABLE audit.l|;") << "l" << "l";
        QTest::newRow("quoted") << QByteArray(R"(DROP TABLE "us|ers";)") << R"("users")" << "us";
        QTest::newRow("open") << QByteArray(R"(DROP TABLE "us|, "orders";)") << R"("us)" << "us";
    }

    void replacesTheWholeWord()
    {
        QFETCH(QByteArray, text);
        const Completions completions = Typing(Dialect::Postgres, text).complete();
        QTEST(completions.replaced.text(), "replaced");
        QTEST(completions.typed, "typed");
        QVERIFY(!completions.items.isEmpty());
    }

    void writesForTheStringThatHoldsTheSql()
    {
        Typing typing(Dialect::Postgres, R"(sql = "-- a\nALTER TABLE users DROP COLUMN \"Fu|ll Name\"")");
        typing.sql = Excerpt::ofString({typing.file, 6, static_cast<int>(typing.file->text().size())},
                                       "-- a\nALTER TABLE users DROP COLUMN \"Full Name\"");
        QCOMPARE(typing.complete().replaced.text(), R"(\"Full Name\")");
        QCOMPARE(typing.offers().last(), R"(\"Full Name\")");
        QCOMPARE(typing.mention()->title, "Column users.Full Name");
    }

    void followsWhiteSpaceThatTheValueLacks()
    {
        Typing typing(Dialect::MySql, "sql: >-\n  DROP\n  VIEW |");
        typing.sql = Excerpt::ofString({typing.file, 5, typing.offset - 1}, "DROP VIEW");
        QCOMPARE(typing.offers(), (QStringList{"big", "IF EXISTS"}));
        QCOMPARE(typing.complete().replaced.begin, typing.offset);
    }

    void staysInTheTextAtEveryOffsetOfEveryPrefix()
    {
        for (const Dialect dialect : allDialects) {
            for (qsizetype at = 0; at <= longScript.size(); ++at) {
                for (const QByteArray &rest : {QByteArray(), longScript.mid(at)}) {
                    const Typing typing(dialect, longScript.first(at) + '|' + rest);
                    if (typing.file->encoding() != Encoding::Utf8)
                        continue;
                    const Span span = typing.mention().value_or(Mention{typing.complete().replaced}).span;
                    QVERIFY(span.begin <= at && at <= span.end && span.end <= typing.file->text().size());
                }
            }
        }
    }

    void copesWithHugeStatements()
    {
        const QByteArray start = "DELETE FROM orders WHERE ";
        QVERIFY(Typing(Dialect::Postgres, start + QByteArray(20'000, '(') + '|').offers().contains("total"));
        QVERIFY(Typing(Dialect::Postgres, start + QByteArray("id = 1 OR ").repeated(5000) + '|')
                    .offers()
                    .contains("total"));
    }
};

MIGRASCOPE_TEST(CompletionTest)
#include "completion_test.moc"
