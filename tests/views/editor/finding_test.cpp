#include "tests/support/test_registry.h"
#include "tests/views/editor/editing.h"

#include <QLineEdit>
#include <QToolButton>

using namespace migrascope;
using namespace migrascope::testing;

class FindingTest : public QObject {
    Q_OBJECT

    static constexpr auto original = "SELECT id, ID, idle;\r\nSELECT 'id\xc2\xa0x';\r\n";
    Project m_project{Files{{"1_a.up.sql", original}}};

    static void fillIn(Writer &writer, const QString &wanted, const QString &replacement)
    {
        writer.press(Qt::CTRL | Qt::Key_H);
        writer.type(wanted);
        writer.press(Qt::Key_Tab);
        writer.type(replacement);
    }

private slots:
    void narrowsByCaseAndWholeWords()
    {
        Writer writer(m_project, "1");
        writer.press(QKeySequence::Find);
        writer.type("id");
        QCOMPARE(writer.label("matchCount"), u"1 of 4");
        writer.press(Qt::SHIFT | Qt::Key_F3);
        QCOMPARE(writer.label("matchCount"), u"4 of 4");
        writer.click(writer.part("Whole words"));
        QCOMPARE(writer.label("matchCount"), u"3 of 3");
        writer.click(writer.part("Match case"));
        QCOMPARE(writer.label("matchCount"), u"2 of 2");
        writer.press(QKeySequence::Find);
        writer.type("id x");
        QCOMPARE(writer.label("matchCount"), u"No matches");
    }

    void replacesOneAtATime()
    {
        Writer writer(m_project, "1");
        fillIn(writer, "id", "idid");
        writer.press(Qt::Key_Return);
        writer.press(Qt::Key_Return);
        QCOMPARE(writer.text(), "SELECT idid, idid, idle;\r\nSELECT 'id\xc2\xa0x';\r\n");
        QCOMPARE(writer.label("matchCount"), u"5 of 6");
    }

    void replacesAllWithGroupsAsOneStep()
    {
        Writer writer(m_project, "1");
        fillIn(writer, R"(^(\w+) (.)", R"(\2\n\1\\)");
        writer.click(writer.part("Regular expression"));
        QVERIFY(writer.label("matchCount").startsWith(u"Not a regular expression"));
        writer.click(writer.part("Replace all matches"));
        QCOMPARE(writer.text(), original);

        writer.part<QLineEdit>("Find in the file").setFocus();
        writer.press(Qt::Key_End);
        writer.type(")");
        writer.click(writer.part("Replace all matches"));
        QCOMPARE(writer.text(), "i\r\nSELECT\\d, ID, idle;\r\n'\r\nSELECT\\id\xc2\xa0x';\r\n");
        writer.press(Qt::Key_Escape);
        writer.press(QKeySequence::Undo);
        QCOMPARE(writer.text(), original);
    }

    void getsPastEmptyMatches()
    {
        Writer writer(m_project, "1");
        fillIn(writer, "^", "-- ");
        writer.click(writer.part("Regular expression"));
        writer.press(Qt::Key_F3);
        QCOMPARE(writer.up().textCursor().blockNumber(), 1);
        writer.click(writer.part("Replace all matches"));
        QCOMPARE(writer.text().count("-- SELECT"), 2);
    }

    void goesToALineAndSaysWhereTheCursorIs()
    {
        Writer writer(m_project, "1");
        writer.press(Qt::CTRL | Qt::Key_L);
        writer.type("2:9");
        writer.press(Qt::Key_Return);
        QVERIFY(writer.up().hasFocus());
        auto &position = writer.part<QToolButton>("Go to a line");
        QCOMPARE(position.text(), u"Line 2, column 9");
        writer.click(position);
        writer.type("99");
        writer.press(Qt::Key_Return);
        QCOMPARE(position.text(), u"Line 3, column 1");
    }
};

MIGRASCOPE_TEST(FindingTest)
#include "finding_test.moc"
