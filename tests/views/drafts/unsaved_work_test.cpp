#include "tests/support/disk.h"
#include "tests/support/test_registry.h"
#include "tests/views/user.h"

#include <QAbstractButton>
#include <QMessageBox>
#include <QStandardPaths>

using namespace migrascope;
using namespace migrascope::testing;

namespace {

Files ordersHistory()
{
    return {{"1_orders.up.sql", "CREATE TABLE orders (id int);\n"},
            {"2_total.up.sql", "ALTER TABLE orders ADD total int;\n"},
            {"migrascope.toml", "dialect = 'postgres'\n"}};
}

/// A user in the source of the first migration.
class Typist : public User {
public:
    explicit Typist(const Project &project)
    {
        open(project.path(), "1");
        press(QKeySequence("Ctrl+2"));
        editor().setFocus();
    }

    SourceEditor &editor() { return part<SourceEditor>("Source: Up"); }

    void typeAtStart(const QString &text)
    {
        press(QKeySequence::MoveToStartOfDocument);
        type(text);
        waitForLoad();
    }

    void save()
    {
        press(QKeySequence::Save);
        waitForLoad();
    }

    QMessageBox *question()
    {
        const QList<QMessageBox *> boxes = window().findChildren<QMessageBox *>();
        const auto shown = std::ranges::find_if(boxes, &QWidget::isVisible);
        return shown == boxes.end() ? nullptr : *shown;
    }

    void answer(const QString &button)
    {
        QTRY_VERIFY(question());
        const QList<QAbstractButton *> buttons = question()->buttons();
        const auto found =
            std::ranges::find(buttons, button, [](const QAbstractButton *each) { return each->text().remove(u'&'); });
        QVERIFY2(found != buttons.end(), qPrintable(question()->text()));
        click(**found);
        QCoreApplication::processEvents();
        waitForLoad();
        window().activateWindow();
    }

    bool isMarkedUnsaved(int migration)
    {
        const QAbstractItemModel &model = *part<QTreeView>("Migrations").model();
        return model.index(migration, 0, model.index(0, 0)).data(Qt::AccessibleTextRole).toString().contains("Unsaved");
    }
};

QString recoveryFolder()
{
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
}

} // namespace

class UnsavedWorkTest : public QObject {
    Q_OBJECT

private slots:
    void init() { QDir(recoveryFolder()).removeRecursively(); }

    void laterMigrationsFollowUnsavedText()
    {
        const Project project(ordersHistory());
        Typist user(project);
        user.typeAtStart("-- ");
        QCOMPARE(user.selection().outline->entry(1).counts.errors, 1);
        QVERIFY(!user.rows("Migrations").contains("Add table orders"));
        QVERIFY(user.window().isWindowModified() && user.isMarkedUnsaved(0) && !user.isMarkedUnsaved(1));
        QCOMPARE(user.editor().textCursor().position(), 3);
        QCOMPARE(filesBelow(project.path()), ordersHistory());

        user.choose("Revert to Saved");
        user.waitForLoad();
        QCOMPARE(user.selection().outline->counts().errors, 0);
        QVERIFY(user.rows("Migrations").contains("Add table orders"));
        QVERIFY(!user.window().isWindowModified());
    }

    void aFailedSaveKeepsTheText()
    {
        const Project project(ordersHistory());
        const QString path = project.path("1_orders.up.sql");
        Typist user(project);
        user.typeAtStart("  ");
        QFile::setPermissions(path, QFile::ReadOwner);
        user.save();
        QVERIFY2(user.notices().contains("it is read-only. Nothing was saved"), qPrintable(user.notices()));
        QVERIFY(user.window().isWindowModified());

        QFile::setPermissions(path, QFile::ReadOwner | QFile::WriteOwner);
        user.save();
        QCOMPARE(bytesAt(path), "  CREATE TABLE orders (id int);\n");
        QVERIFY(!user.window().isWindowModified() && !user.notices().contains("read-only") && !user.question());
    }

    void cleanFilesFollowTheDisk()
    {
        const Project project(ordersHistory());
        Typist user(project);
        project.write("1_orders.up.sql", "CREATE TABLE orders (id bigint);\n");
        QTRY_COMPARE(user.editor().toPlainText(), "CREATE TABLE orders (id bigint);\n");
        project.write("2_total.up.sql", "ALTER TABLE orders ADD sum int;\n");
        QTRY_VERIFY(user.rows("Migrations").contains("Add column orders.sum"));
        project.write("3_note.up.sql", "ALTER TABLE orders ADD note text;\n");
        QTRY_VERIFY(user.rows("Migrations").contains("3 note"));
        project.write("other/1_first.up.sql", "SELECT 1;\n");
        QTRY_VERIFY(user.rows("Migrations").contains("1 first"));
        QFile::remove(project.path("1_orders.up.sql"));
        QTRY_VERIFY(!user.rows("Migrations").contains("1 orders"));
        QVERIFY(!user.window().isWindowModified() && !user.question());
    }

    void aModifiedFileThatChangesOnDiskIsAskedAbout()
    {
        const Project project(ordersHistory());
        Typist user(project);
        user.typeAtStart("  ");
        project.write("1_orders.up.sql", "-- theirs\n");
        user.answer("Reload");
        QCOMPARE(user.editor().toPlainText(), "-- theirs\n");
        user.editor().undo();
        QCOMPARE(user.editor().toPlainText(), "  CREATE TABLE orders (id int);\n");

        project.write("1_orders.up.sql", "-- theirs again\n");
        user.answer("Keep My Text");
        user.choose("Save");
        user.waitForLoad();
        QCOMPARE(bytesAt(project.path("1_orders.up.sql")), "  CREATE TABLE orders (id int);\n");
    }

    void aModifiedFileThatIsRemovedCanBeWrittenAgain()
    {
        const Project project(ordersHistory());
        Typist user(project);
        user.typeAtStart("  ");
        QFile::remove(project.path("1_orders.up.sql"));
        user.answer("Write It Again");
        QCOMPARE(bytesAt(project.path("1_orders.up.sql")), "  CREATE TABLE orders (id int);\n");
        QTRY_VERIFY(user.rows("Migrations").contains("1 orders"));
    }

    void leavingAsks_data()
    {
        QTest::addColumn<QString>("answer");
        QTest::addColumn<QString>("way");
        for (const char *answer : {"Save", "Discard", "Cancel"}) {
            for (const char *way : {"Quit", "Close", "Open"})
                QTest::addRow("%s, %s", way, answer) << answer << way;
        }
    }

    void leavingAsks()
    {
        QFETCH(QString, answer);
        QFETCH(QString, way);
        const Project project(ordersHistory());
        const Project other(Files{{"1_other.up.sql", "SELECT 1;"}});
        Typist user(project);
        user.typeAtStart("  ");
        way == "Open" ? user.open(other.path()) : user.choose(way);
        user.answer(answer);
        QCOMPARE(bytesAt(project.path("1_orders.up.sql")).startsWith("  "), answer == "Save");
        QTRY_COMPARE(user.window().isVisible() && user.rows("Migrations").contains("1 orders"), answer == "Cancel");
        QCOMPARE(user.window().isWindowModified(), answer == "Cancel");
        QTRY_COMPARE(QDir(recoveryFolder()).entryList({"*.json"}).size(), answer == "Cancel" ? 1 : 0);
    }

    void unsavedTextComesBackAfterACrash()
    {
        const Project project(ordersHistory());
        {
            Typist user(project);
            user.typeAtStart("  ");
            QTRY_COMPARE(QDir(recoveryFolder()).entryList({"*.json"}).size(), 1);
            QVERIFY(RecoveryStore(recoveryFolder()).orphans().isEmpty());
            // What the disk holds at this moment is what a crash leaves.
            const QString store = QDir(recoveryFolder()).entryInfoList({"*.json"}).first().filePath();
            QVERIFY(!(QFile::permissions(store) & (QFile::ReadGroup | QFile::ReadOther)));
            QVERIFY(QFile::copy(store, project.path("store")));
        }
        QVERIFY(QFile::rename(project.path("store"), recoveryFolder() + "/crashed.json"));

        User user;
        user.window().reopenInterrupted();
        user.waitForLoad();
        QCOMPARE(user.part<SourceEditor>("Source: Up").toPlainText(), "  CREATE TABLE orders (id int);\n");
        QVERIFY(user.window().isWindowModified() &&
                user.notices().contains("is back, and still unsaved: 1_orders.up.sql"));
        QCOMPARE(filesBelow(project.path()), ordersHistory());
        QTRY_VERIFY(!QFileInfo::exists(recoveryFolder() + "/crashed.json"));
    }

    void aStoreOfFormatOneOpensAndALaterOneIsLeftAlone()
    {
        const QByteArray store = R"({"formatVersion": 1, "opened": ["/p"], "files": [{"path": "/p/a.sql",
            "saved": {"encoding": "UTF-16LE", "byteOrderMark": true, "base64": "YQ=="},
            "unsaved": {"encoding": "UTF-8", "byteOrderMark": false, "base64": "Yg=="}}]})";
        const Files stores{{"later.json", QByteArray(store).replace(": 1,", ": 2,")}, {"one.json", store}};
        const Project folder(stores);
        const RecoveryStore recovery(folder.path());
        QCOMPARE(recovery.orphans().size(), 1);
        const Save::File file = recovery.orphans().first().files.first();
        QCOMPARE(file.before->text() + file.after->text(), "ab");
        QVERIFY(file.before->encoding() == Encoding::Utf16LittleEndian && file.before->hasByteOrderMark());
        recovery.forgetInOrphans({"/p/a.sql"});
        QCOMPARE(filesBelow(folder.path()), stores.mid(0, 1));
    }
};

MIGRASCOPE_TEST(UnsavedWorkTest)
#include "unsaved_work_test.moc"
