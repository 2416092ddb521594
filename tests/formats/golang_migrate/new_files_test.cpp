#include "formats/golang_migrate/golang_migrate_format.h"
#include "models/authoring/author.h"
#include "tests/formats/golang_migrate/folder.h"
#include "tests/support/disk.h"
#include "tests/support/printing.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

/// The names of the new files, or the message.
QString namesAfter(const QStringList &existing, const QString &name)
{
    const MigrationFolder folder(MigrationFolder::named(existing));
    const History history = folder.load();
    const QDateTime now = QDateTime::fromString("2026-03-04T07:06:07.089+02:00", Qt::ISODateWithMs);
    const EditResult edit = history.author->newMigration(history, {name, {}, now});
    QStringList names;
    for (const Edit::NewFile &file : edit.value_or(Edit()).newFiles)
        names << file.path.mid(folder.path().size() + 1);
    return edit ? names.join(' ') : edit.error();
}

} // namespace

class NewFilesTest : public QObject {
    Q_OBJECT

private slots:
    void followsTheScheme_data()
    {
        QTest::addColumn<QString>("next");
        const QList<std::pair<const char *, const char *>> rows{
            {"000001 000002", "000003"},
            {"0", "1"},
            {"9 10", "11"},
            {"099", "100"},
            {"1 2 0003", "0004"},
            {"1 2 7", "8"},
            {"1 11", "12"},
            {"10", "11"},
            {"0010 0020", "0030"},
            {"100 200 400", "500"},
            {"1 11 21 31", "41"},
            {"0160 0170 0171 0180", "0181"},
            {"1 2 1700000000", "1772600767"},
            {"1700000000123", "1772600767089"},
            {"1700000000123456789", "1772600767089000000"},
            {"1790000000", "1790000001"},
            {"20240229235959", "20260304050607"},
            {"202402292359", "202603040506"},
            {"20240229", "20260304"},
            {"2024022901", "2026030401"},
            {"2026030401", "2026030402"},
            {"20260304050607", "20260304050608"},
            {"20990101000000", "20990101000001"},
            {"99999999999999", "100000000000000"},
        };
        for (const auto &[versions, next] : rows)
            QTest::newRow(versions) << next;
    }

    void followsTheScheme()
    {
        QFETCH(QString, next);
        QStringList names = QString(QTest::currentDataTag()).split(' ');
        for (QString &name : names)
            name += "_a.up.sql";
        QCOMPARE(namesAfter(names, "b"), next + "_b.up.sql");
    }

    void followsTheOtherHabitsOfTheFolder()
    {
        QCOMPARE(namesAfter({"1_a.up.pgsql", "1_a.down.pgsql", "2_b.up.pgsql"}, "c"), "3_c.up.pgsql 3_c.down.pgsql");
        QCOMPARE(namesAfter({"1_a.up.sql", "2_b.up.sql~"}, "c"), "3_c.up.sql");
        QCOMPARE(namesAfter({"1_add-users.up.sql"}, "Add orders"), "2_add-orders.up.sql");
        QCOMPARE(namesAfter({"1_Add_Users.up.sql"}, "Add Orders"), "2_Add_Orders.up.sql");
        const MigrationFolder windows(Files{{"1_a.up.sql", "-- a\r\n"}});
        const History history = windows.load();
        QCOMPARE(history.author->newMigration(history, {"b"})->newFiles.first().text, "-- b\r\n");
    }

    void makesALegalName()
    {
        const QStringList one{"1_a.up.sql"};
        QCOMPARE(namesAfter(one, " Add  Größen! "), "2_add_größen.up.sql");
        QCOMPARE(namesAfter(one, "../a.down.b\nDROP x;"), "2_a_down_b_drop_x.up.sql");
        QCOMPARE(namesAfter(one, "2.14.0_schema"), "2_2.14.0_schema.up.sql");
        QVERIFY(namesAfter(one, QString(500, u'ü')).toUtf8().size() < 255);
        QCOMPARE(namesAfter(one, "../_"), "The name needs a letter or a digit");
        QVERIFY(namesAfter({"9223372036854775807_a.up.sql"}, "b").contains("cannot record"));
    }

    void aNewHistoryLoadsInItsDialect()
    {
        for (const Dialect dialect : allDialects) {
            const Project project;
            const QString folder = project.path("postgres/db");
            const EditResult edit = golang_migrate::GolangMigrateFormat().newHistory(folder, "Start here", dialect);
            QCOMPARE(MigrationFolder::save(edit), "");
            QCOMPARE(edit->newFiles.first().path, folder + "/000001_start_here.up.sql");
            const History history = loadHistory<golang_migrate::GolangMigrateFormat>(folder);
            QCOMPARE(history.dialect->dialect, dialect);
            QCOMPARE(printed(history.diagnostics), QStringList());
            QVERIFY(!golang_migrate::GolangMigrateFormat().newHistory(folder, "again", dialect));
        }
    }

    void aNewHistoryRespectsTheSettingsThatAreThere()
    {
        const golang_migrate::GolangMigrateFormat format;
        const Project project(Files{{"migrascope.toml", "[runner]\r\n"}});
        QCOMPARE(MigrationFolder::save(format.newHistory(project.path(), "a", Dialect::MySql)), "");
        QCOMPARE(bytesAt(project.path("migrascope.toml")), "dialect = \"mysql\"\r\n[runner]\r\n");
        QCOMPARE(format.newHistory(project.path("x/y"), "a", Dialect::MySql)->newFiles.size(), 2);
        QCOMPARE(format.newHistory(project.path("x/y"), "a", Dialect::Sqlite)->newFiles.size(), 3);
        const Project other(Files{{"migrascope.toml", "dialect = \"sqlite\""}});
        QVERIFY(format.newHistory(other.path(), "a", Dialect::MySql).error().contains("another dialect"));
    }
};

MIGRASCOPE_TEST(NewFilesTest)
#include "new_files_test.moc"
