#include "tests/support/test_registry.h"
#include "tests/views/editor/editing.h"
#include "views/editor/fuzzy_match.h"
#include "views/source/completer.h"

#include <QListView>
#include <QToolTip>

using namespace migrascope;
using namespace migrascope::testing;

class CompletingTest : public QObject {
    Q_OBJECT

    Project m_project{Files{{"migrascope.toml", "dialect = \"postgres\"\n"},
                            {"1_a.up.sql", "CREATE TABLE zoo (id int);\nCREATE TABLE zoo_keepers (id int);\n"
                                           "CREATE TABLE \"Zebra Pen\" (id int);\n"},
                            {"2_b.up.sql", "-- \xc3\xa9\r\n"}}};
    std::unique_ptr<Writer> m_writer;

    void settle() { QTRY_VERIFY_WITH_TIMEOUT(!m_writer->up().findChild<Completer *>()->isBusy(), 20'000); }

    void type(const QString &text)
    {
        m_writer->type(text);
        settle();
    }

    void press(const QKeySequence &keys)
    {
        m_writer->press(keys);
        settle();
    }

    QListView *list()
    {
        const QList<ChoicePopup *> popups = m_writer->window().findChildren<ChoicePopup *>();
        return !popups.isEmpty() && popups.first()->isVisible() ? popups.first()->findChild<QListView *>() : nullptr;
    }

    QStringList offered()
    {
        QStringList labels;
        for (int row = 0; list() && row < list()->model()->rowCount(); ++row)
            labels << list()->model()->index(row, 0).data().toString();
        return labels;
    }

    QByteArray written() { return m_writer->text().sliced(7); }

private slots:
    void init()
    {
        m_writer = std::make_unique<Writer>(m_project, "2");
        press(QKeySequence::MoveToEndOfDocument);
        type("DROP TABLE ");
    }

    void cleanup()
    {
        QToolTip::hideText();
        m_writer.reset();
    }

    void ranksWhatFits()
    {
        QCOMPARE(likenessOf("type", "Type"), Likeness::SameButForCase);
        QCOMPARE(likenessOf("cre", "CreateModel"), Likeness::Start);
        QCOMPARE(likenessOf("mod", "CreateModel"), Likeness::StartOfWord);
        QCOMPARE(likenessOf("crmo", "CreateModel"), Likeness::Initials);
        QCOMPARE(likenessOf("eate", "CreateModel"), Likeness::Inside);
        QCOMPARE(likenessOf("crtml", "CreateModel"), Likeness::Scattered);
        QVERIFY(!likenessOf("ea", "CreateModel"));
    }

    void narrowsAsTheUserTypesAndOutlivesReloads()
    {
        QCOMPARE(offered(), QStringList());
        type("zo");
        QCOMPARE(offered(), QStringList({"zoo", "zoo_keepers"}));
        m_writer->waitForLoad();
        type("k");
        m_writer->waitForLoad();
        QCOMPARE(offered(), QStringList{"zoo_keepers"});
        press(Qt::Key_Backspace);
        QCOMPARE(offered().size(), 2);
        QVERIFY(m_writer->up().hasFocus());
        press(Qt::Key_Escape);
        QCOMPARE(offered(), QStringList());
        QCOMPARE(written(), "DROP TABLE zo");
    }

    void takesTabBeforeTheAuthorHasAnswered()
    {
        type("z");
        m_writer->type("ok\t");
        QCOMPARE(written(), "DROP TABLE zoo_keepers");
        press(QKeySequence::Undo);
        QCOMPARE(written(), "DROP TABLE zok");
    }

    void leavesEnterAloneUnlessAsked()
    {
        type("zo");
        QVERIFY(list());
        press(Qt::Key_Return);
        QCOMPARE(written(), "DROP TABLE zo\r\n");
        QVERIFY(!list());
    }

    void leavesEnterAloneAfterAWholeWord()
    {
        press(Qt::CTRL | Qt::Key_Space);
        type("zoo");
        QVERIFY(list());
        press(Qt::Key_Return);
        QCOMPARE(written(), "DROP TABLE zoo\r\n");
    }

    void takesEnterWhenAskedAndWritesTheNameAsItMustBe()
    {
        press(Qt::CTRL | Qt::Key_Space);
        QVERIFY(offered().contains("Zebra Pen"));
        type("zeb");
        press(Qt::Key_Return);
        QCOMPARE(written(), "DROP TABLE \"Zebra Pen\"");
    }

    void takesEnterAfterAMoveInTheList()
    {
        type("zoo");
        press(Qt::Key_Down);
        press(Qt::Key_Return);
        QCOMPARE(written(), "DROP TABLE zoo_keepers");
    }

    void takesAClick()
    {
        type("zo");
        const QPoint row = list()->visualRect(list()->model()->index(1, 0)).center();
        QTest::mouseClick(m_writer->window().windowHandle(), Qt::LeftButton, {},
                          list()->viewport()->mapTo(&m_writer->window(), row));
        QCOMPARE(written(), "DROP TABLE zoo_keepers");
        QVERIFY(m_writer->up().hasFocus());
    }

    void closesWhenTheUserMovesOn()
    {
        for (const QKeySequence &keys : {QKeySequence(Qt::Key_Left), QKeySequence(Qt::Key_Semicolon),
                                         QKeySequence(Qt::CTRL | Qt::Key_L), QKeySequence(Qt::CTRL | Qt::Key_Slash)}) {
            init();
            type("zo");
            QVERIFY(list());
            press(keys);
            QVERIFY2(!list(), qPrintable(keys.toString()));
            cleanup();
        }
    }

    void staysShutInACommentAndSaysSoWhenAsked()
    {
        type("-- zo");
        QVERIFY(!list());
        press(Qt::CTRL | Qt::Key_Space);
        QVERIFY(QToolTip::text().contains(u"nothing to suggest"));
    }
};

MIGRASCOPE_TEST(CompletingTest)
#include "completing_test.moc"
