#include "tests/formats/sql/assist/typing.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class MentionTest : public QObject {
    Q_OBJECT

private slots:
    void showsWhatAWordNames_data()
    {
        QTest::addColumn<QString>("title");
        const QList<std::pair<const char *, const char *>> rows{
            {"DROP TABLE us|ers", "Table users"},
            {"DROP TABLE |USERS", "Table users"},
            {"SELECT * FROM b|ig", "View big"},
            {"SELECT u.i|d FROM orders o, users u", "Column users.id"},
            {"SELECT |o.id FROM orders o, users u", "Table orders"},
            {"SELECT to|tal FROM orders o, users u", "Column orders.total"},
            {"ALTER TABLE orders ADD a int REFERENCES users (i|d)", "Column users.id"},
            {"DROP INDEX by_t|otal", "Index orders.by_total"},
            {"ALTER TABLE orders DROP CONSTRAINT orders_u|ser", "Foreign key orders.orders_user"},
            {"CREATE TABLE t (a mo|od)", "Enum mood"},
            {R"(DROP TABLE audit."L|og")", "Table audit.Log"},
            {R"(DROP TABLE au|dit."Log")", "Schema audit"},
            {"SELECT tou|ch()", "Function touch"},
            {"CREATE TABLE fr|esh (a int)", "Table fresh"},
            {"ALTER TABLE users ADD no|te text", "Column users.note"},
            {"DROP TABLE audit.l|og", ""},
            {"DROP TA|BLE users", ""},
            {"SELECT em|ail FROM orders", ""},
            {"-- us|ers", ""},
            {"SELECT 'us|ers'", ""},
        };
        for (const auto &[text, title] : rows)
            QTest::newRow(text) << title;
    }

    void showsWhatAWordNames()
    {
        QTEST(Typing(Dialect::Postgres, QTest::currentDataTag()).mention().value_or(Mention()).title, "title");
    }

    void leadsToTheDefinition()
    {
        for (const Dialect dialect : allDialects) {
            const std::optional<Mention> mention = Typing(dialect, "UPDATE users SET em|ail = 1").mention();
            QVERIFY(mention);
            QCOMPARE(mention->span.text(), "email");
            QCOMPARE(mention->text, "Made in 1 shop.");
            QCOMPARE(mention->definition.text(), "email varchar(80)");
        }
    }

    void leadsToAnEarlierStatementOfTheText()
    {
        const Typing typing(Dialect::Postgres, "SELECT 1; CREATE TABLE fresh (a int); DROP TABLE fr|esh");
        const std::optional<Mention> mention = typing.mention();
        QVERIFY(mention);
        QCOMPARE(mention->definition.file, typing.file);
        QCOMPARE(mention->definition.begin, 10);
        QCOMPARE(mention->text, "");
    }
};

MIGRASCOPE_TEST(MentionTest)
#include "mention_test.moc"
