#include "tests/support/disk.h"
#include "tests/support/test_registry.h"
#include "tests/views/form/form_user.h"
#include "views/form/trial_page.h"

#include <QAbstractItemModelTester>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QTableView>

using namespace migrascope;
using namespace migrascope::testing;

class OtherFormsTest : public QObject {
    Q_OBJECT

    static QStringList valuesAfter(FormUser &user, const QString &property)
    {
        const QAbstractItemModel &model = *user.seen<QTreeView>("Rows before and after").model();
        QStringList values;
        for (const QModelIndex &index :
             model.match(model.index(0, 0), Qt::DisplayRole, property, -1, Qt::MatchExactly | Qt::MatchRecursive))
            values << index.siblingAtColumn(2).data().toString();
        return values;
    }

    static void select(FormUser &user, const QString &id)
    {
        user.window().navigator().select(findSelection(user.window().navigator().outlines(), id).value());
        user.settle();
    }

private slots:
    void init() { QSettings().clear(); }

    void writesTheRevisiumPatchForARenamedField()
    {
        FormUser user(filesBelow(examplePath("catalog")), {});
        const auto &migrations = user.selection().outline->history().migrations;
        const auto update = std::ranges::find_if(
            migrations, [](const Migration &each) { return each.span.text().contains("\"update\""); });
        select(user, QString(update->id));
        const QAbstractItemModelTester tester(user.grid().model());
        const QString old = user.column(0).first();
        user.clickCell(0, 0);
        user.press(Qt::Key_F2);
        user.typeOver("zz");
        user.settle();
        user.type("_top");
        user.press(Qt::Key_Return);
        user.settle();
        QCOMPARE(user.grid().currentIndex().data().toString(), u"zz_top");
        QVERIFY(!user.column(0).contains(old));
        const QString entry = user.selection().migration()->span.text();
        QVERIFY2(entry.contains("/properties/zz_top") && !entry.contains("/properties/zz\""), qPrintable(entry));
    }

    void insertsAHasuraActionFromATemplate()
    {
        FormUser user(filesBelow(examplePath("helpdesk")), "1614766800000");
        const qsizetype count = user.sections().size();
        user.clickButton("Insert action");
        user.clickInMenu("Tables");
        user.clickInMenu("untrack_table");
        user.settle();
        QCOMPARE(user.sections().size(), count + 1);
        QVERIFY(user.text().contains("type: untrack_table"));
        QVERIFY(user.part("Form sections").isAncestorOf(user.window().focusWidget()));
    }

    void triesDepotExpressionsOnRowsThatAreKept()
    {
        FormUser user(filesBelow(examplePath("clinic")), "clinic.Patient@1-2");
        user.clickButton("Edit the sample rows");
        user.typeOver(R"([{"displayName": "Oak, Ada", "born": "01/02/1990"}])");
        user.settle();
        QCOMPARE(valuesAfter(user, "surname").join(u'|').remove(u'"'), u"Oak");

        user.clickCell(static_cast<int>(user.column(0).indexOf("surname")), 2);
        user.press(Qt::Key_F2);
        user.typeOver("displayName + '!'");
        user.settle();
        QCOMPARE(valuesAfter(user, "surname").join(u'|').remove(u'"'), u"Oak, Ada!");

        select(user, "clinic.Visit@1-2");
        QVERIFY(!user.seen<QPlainTextEdit>("Sample rows").toPlainText().contains("Oak"));
        select(user, "clinic.Patient@1-2");
        QVERIFY(user.seen<QPlainTextEdit>("Sample rows").toPlainText().contains("Oak"));
    }

    void loadsSampleRowsFromAFile()
    {
        FormUser user(filesBelow(examplePath("clinic")), "clinic.Patient@1-2");
        const Project samples(Files{{"rows.json", R"([{"displayName": "Elm, Bo", "born": "01/02/1990"}])"}});
        auto &page = *user.window().findChild<TrialPage *>();
        page.loadRows(samples.path("rows.json"));
        user.settle();
        QCOMPARE(valuesAfter(user, "surname").join(u'|').remove(u'"'), u"Elm");
        page.loadRows(samples.path("missing.json"));
        user.settle();
        QVERIFY(user.problems().contains("missing.json"));
        user.clickButton("Go back to the suggested rows");
        user.settle();
        QVERIFY(!valuesAfter(user, "surname").join(u'|').contains("Elm"));
    }

    void neverWritesToTheEntryThatTookAnothersPlace()
    {
        FormUser user(filesBelow(examplePath("catalog")), "2026-01-12T09:14:05.120Z");
        const Span first = user.selection().migration()->span;
        const int second = user.selection().outline->migration(1).span.begin;
        QTextCursor cursor(user.editor().document());
        cursor.setPosition(first.begin);
        cursor.setPosition(second, QTextCursor::KeepAnchor);
        cursor.removeSelectedText();
        const QString text = user.text();
        user.fill("Table", "kinds");
        QTest::keyClick(&user.seen("Table"), Qt::Key_Return);
        user.settle();
        QCOMPARE(user.text(), text);
        QVERIFY(user.notices().contains("\"kinds\" was not written"));
    }
};

MIGRASCOPE_TEST(OtherFormsTest)
#include "other_forms_test.moc"
