#include "tests/support/test_registry.h"
#include "tests/views/user.h"
#include "views/widgets/plain_text.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QLineEdit>
#include <QTextBlock>
#include <QTextDocumentFragment>

using namespace migrascope;
using namespace migrascope::testing;

class ReviewingTest : public QObject {
    Q_OBJECT

    Project m_project{shopFiles()};
    std::unique_ptr<User> m_user;

    QString lineAtCursor(const QString &editor = "Source: Up")
    {
        return m_user->part<SourceEditor>(editor).textCursor().block().text().trimmed();
    }

private slots:
    void init()
    {
        QSettings().clear();
        m_user = std::make_unique<User>();
        m_user->open(m_project.path(), "3");
    }

    void cleanup() { m_user.reset(); }

    void followsTheTreeByKeyboard()
    {
        m_user->press(Qt::Key_Up);
        QCOMPARE(m_user->label("title"), u"2 create_orders");
        m_user->press(Qt::Key_Right);
        m_user->press(Qt::Key_Down);
        QCOMPARE(m_user->selection().step, 0);
        m_user->press(Qt::Key_Return);
        QCOMPARE(m_user->page(), QString(page::source));
        QCOMPARE(m_user->part<SourceEditor>("Source: Up").markedLines(), std::pair(0, 3));
    }

    void comparesARangeAndComesBackToIt()
    {
        m_user->clickRow("Migrations", "2 create_orders");
        m_user->clickRow("Migrations", "4 rename_users", Qt::ShiftModifier);
        QCOMPARE(m_user->label("title"), u"From 2 create_orders to 4 rename_users");
        m_user->clickRow("Changes", "note", {}, 3);
        QCOMPARE(lineAtCursor(), u"ALTER TABLE orders ADD note text;");
        QCOMPARE(m_user->part<QTreeView>("Migrations").currentIndex().data().toString(), u"3 widen_total");
        m_user->press(QKeySequence::Back);
        QCOMPARE(m_user->part<QTreeView>("Migrations").selectionModel()->selectedRows().size(), 3);
        QCOMPARE(m_user->part<RowView>("Changes").currentRow()->cells[0].text, u"note");
    }

    void switchesToDown()
    {
        m_user->clickTab("Direction", 1);
        m_user->clickRow("Changes", "note");
        QCOMPARE(m_user->part<RowView>("Changes").currentRow()->meaning, u"Dropped");
        m_user->press(Qt::Key_Return);
        QCOMPARE(lineAtCursor("Source: Down"), u"ALTER TABLE orders DROP note;");
        QVERIFY(m_user->part("Source: Down").hasFocus());
    }

    void leadsFromTheSourceBackToTheStepAndItsProblem()
    {
        m_user->clickTab("Pages", 1);
        m_user->press(Qt::Key_F6);
        m_user->press(Qt::Key_Down);
        QCOMPARE(m_user->selection().step, 1);
        QCOMPARE(m_user->part<RowView>("Problems").currentRow()->diagnostic->rule, QString(rule::unknownTable));
        m_user->press(Qt::Key_Down);
        m_user->press(Qt::CTRL | Qt::Key_1);
        QCOMPARE(m_user->rows("Changes"), QStringList({"orders", "note"}));
        m_user->press(Qt::CTRL | Qt::Key_3);
        QCOMPARE(m_user->part<RowView>("Schema").currentRow()->cells[0].text, u"note");
    }

    void leadsFromTheSchemaToTheMigrationThatMadeAColumn()
    {
        m_user->press(Qt::CTRL | Qt::Key_3);
        m_user->press(QKeySequence::Find);
        m_user->type("total");
        QCOMPARE(m_user->rows("Schema"), QStringList({"Tables", "orders", "total"}));
        m_user->clickRow("Schema", "total");
        QCOMPARE(m_user->rows("History"), QStringList({"2 create_orders", "Added", "3 widen_total", "Altered"}));
        m_user->clickRow("History", "2 create_orders");
        QCOMPARE(lineAtCursor(), u"total integer NOT NULL");
    }

    void walksAndFiltersTheProblems()
    {
        m_user->press(Qt::Key_F8);
        QCOMPARE(lineAtCursor(), u"ALTER TABLE ghosts ADD name text;");
        m_user->press(Qt::Key_F8);
        QCOMPARE(m_user->label("title"), u"4 rename_users");
        m_user->click(m_user->part("Show errors"));
        QCOMPARE(m_user->rows("Problems").size(), 1);
        m_user->clickTab("Scope", 0);
        m_user->press(Qt::ALT | Qt::Key_Up);
        QCOMPARE(m_user->rows("Problems").size(), 0);
        QVERIFY(m_user->part<RowView>("Problems").emptyText().startsWith("The filters hide 1"));
    }

    void keepsTheSelectionWhileTheTreeIsFiltered()
    {
        m_user->press(Qt::CTRL | Qt::Key_K);
        m_user->type("pages");
        QCOMPARE(m_user->rows("Migrations").mid(0, 2), QStringList({"wiki", "1 create_pages"}));
        QCOMPARE(m_user->label("title"), u"3 widen_total");
        m_user->press(Qt::Key_Escape);
        QCOMPARE(m_user->part<QTreeView>("Migrations").currentIndex().data().toString(), u"3 widen_total");
        m_user->click(m_user->part("Show only migrations with problems"));
        QVERIFY(!m_user->rows("Migrations").contains("1 create_users"));
    }

    void findsInTheSource()
    {
        m_user->press(Qt::CTRL | Qt::Key_2);
        m_user->press(QKeySequence::Find);
        m_user->type("ORDERS");
        QCOMPARE(m_user->label("matchCount"), u"1 of 2");
        m_user->press(Qt::Key_Return);
        QCOMPARE(lineAtCursor(), u"ALTER TABLE orders ADD note text;");
        m_user->press(Qt::Key_F3);
        QCOMPARE(m_user->label("matchCount"), u"1 of 2");
        m_user->click(m_user->part("Match case"));
        QCOMPARE(m_user->label("matchCount"), u"No matches");
        m_user->press(Qt::Key_Escape);
        QVERIFY(m_user->part("Source: Up").hasFocus());
    }

    void drawsEveryMigrationOfTheExamplesOnEveryPage()
    {
        m_user->open(examplePath());
        Navigator &navigator = m_user->window().navigator();
        for (const char *id : {page::changes, page::source, page::schema}) {
            navigator.setPage(id);
            for (const OutlinePtr &outline : navigator.outlines()) {
                for (int i = 0; i < outline->size(); ++i) {
                    navigator.select(Selection::of(outline, {i}));
                    QCoreApplication::processEvents();
                    QVERIFY(m_user->label("title").contains(outline->migration(i).id));
                    QCOMPARE(m_user->window().size(), QSize(1280, 720));
                }
            }
        }
    }

    void namesEveryControlAndShowsTextAsText()
    {
        for (const QWidget *widget : m_user->window().centralWidget()->findChildren<QWidget *>()) {
            const bool isControl = widget->focusPolicy() != Qt::NoFocus && !widget->inherits("QLabel") &&
                                   !widget->focusProxy() && widget->window() == &m_user->window() &&
                                   !widget->parent()->inherits("QTabBar");
            QVERIFY2(!isControl || !widget->accessibleName().isEmpty(), widget->metaObject()->className());
            if (const auto *label = qobject_cast<const QLabel *>(widget); label && label->pixmap().isNull())
                QCOMPARE(label->textFormat(), Qt::PlainText);
        }
        const QString hostile = "<b>a</b> &amp; <img src=x>";
        QCOMPARE(QTextDocumentFragment::fromHtml(plainToolTip(hostile)).toPlainText(), hostile);
    }
};

MIGRASCOPE_TEST(ReviewingTest)
#include "reviewing_test.moc"
