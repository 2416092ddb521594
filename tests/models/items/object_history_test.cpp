#include "models/items/object_history.h"
#include "models/items/schema_parts.h"
#include "tests/models/items/shop.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

class ObjectHistoryTest : public QObject {
    Q_OBJECT

    /// The whole of a history whose migrations are named `1 m`, `2 m` and so on.
    static Selection historyOf(const QByteArray &dialect, const QByteArrayList &ups)
    {
        const Project project({{"migrascope.toml", "dialect = \"" + dialect + "\"\n"}});
        for (qsizetype i = 0; i < ups.size(); ++i)
            project.write(QString("%1_m.up.sql").arg(i + 1), ups[i]);
        return Selection::of(loadOutlinesAt(project.path()).first());
    }

    static ObjectId idOf(const Schema &schema, const QString &table, const QString &column)
    {
        return schema.table(table)->column(column)->id;
    }

private slots:
    void followsAColumnThroughRenamesAndKeys()
    {
        const Selection all =
            historyOf("postgres", {"CREATE TABLE users (\n  id int,\n  mail text\n);", "ALTER TABLE users ADD age int;",
                                   ("-- Unrelated.\n\n-- People sign in\n-- with it.\n"
                                    "ALTER TABLE users ALTER mail SET NOT NULL;\n"
                                    "CREATE INDEX by_mail ON users (mail);"),
                                   "ALTER TABLE users RENAME TO people;\nALTER TABLE people RENAME mail TO email;",
                                   "ALTER TABLE people DROP email;"});
        const Selection first = Selection::of(all.outline, {0});
        const ObjectId mail = idOf(first.after(), "users", "mail");
        const Rows rows = objectHistoryRows(first, mail);
        const QStringList lines = printedRows(rows);
        QCOMPARE(lines.mid(0, 5), QStringList({"1 m", "  Added||text", "3 m", "  People sign in with it.",
                                               "  Altered|text|text not null"}));
        QVERIFY(lines[5].startsWith("  by_mail||"));
        QCOMPARE(lines.mid(6, 5), QStringList({"4 m", "  people|users|people", "  Renamed|mail|email", "5 m",
                                               "  Dropped|text not null|"}));
        QCOMPARE(rows[0].link.span.start().line, 3);
        QCOMPARE(rows[2].children[1].link.selection, Selection::of(all.outline, {3, 1}));
        QCOMPARE(rows[1].cells[0].note, u"later");
        QCOMPARE(migrationsTouching(*all.outline, mail), QList({0, 2, 3, 4}));
        QCOMPARE(migrationsTouching(*all.outline, first.after().table("users")->id), QList({0, 1, 2, 3, 4}));

        QCOMPARE(objectAt(first, mail).name, u"users.mail");
        QCOMPARE(objectAt(all, mail).name, u"people.email");
        QCOMPARE(objectAt(all, mail).presence, ObjectState::Presence::Gone);
        QCOMPARE(objectAt(first, idOf(all.after(), "people", "age")).presence, ObjectState::Presence::NotYet);
    }

    void followsAColumnThroughARebuild_data()
    {
        QTest::addColumn<QByteArray>("rebuild");
        QTest::newRow("the new one is renamed") << QByteArray(
            "CREATE TABLE n (id integer, price real);\nINSERT INTO n (id, price) SELECT id, cost FROM t;\n"
            "DROP TABLE t;\nALTER TABLE n RENAME TO t;");
        QTest::newRow("the old one is renamed")
            << QByteArray("ALTER TABLE t RENAME TO o;\nCREATE TABLE t (id integer, price real);\n"
                          "INSERT INTO t (id, price) SELECT id, cost FROM o;\nDROP TABLE o;");
    }

    void followsAColumnThroughARebuild()
    {
        QFETCH(const QByteArray, rebuild);
        const Selection all = historyOf("sqlite", {"CREATE TABLE t (id integer, cost integer);", rebuild});
        QCOMPARE(printedRows(objectHistoryRows(all, idOf(all.after(), "t", "price"))).join(u';').toLower(),
                 u"1 m;  added||integer;2 m;  renamed|cost|price;  altered|integer|real");
        QCOMPARE(migrationsTouching(*all.outline, idOf(all.after(), "t", "id")), QList({0}));
    }

    void startsWithWhatWasReplaced()
    {
        const Selection all =
            historyOf("postgres", {"CREATE TABLE t (id int, a int);\nCREATE VIEW v AS SELECT id FROM t;",
                                   "ALTER TABLE t ADD b text;",
                                   "ALTER TABLE t DROP a;\nALTER TABLE t RENAME b TO a;\n"
                                   "DROP VIEW v;\nCREATE VIEW v AS SELECT id, a FROM t;"});
        QCOMPARE(printedRows(objectHistoryRows(all, idOf(all.after(), "t", "a"))),
                 QStringList({"1 m", "  Added||integer", "2 m", "  Added||text", "3 m", "  Dropped|integer|",
                              "  Renamed|b|a"}));
        QCOMPARE(printedRows(objectHistoryRows(all, all.after().table("v")->id), 1),
                 QStringList({"1 m", "  Added", "3 m", "  Dropped", "  Added"}));
    }

    void missesNoChangeInAnyFormat()
    {
        QSet<QString> formats;
        for (const OutlinePtr &outline : loadOutlinesAt(examplePath())) {
            for (int i = 0; i < outline->size(); ++i) {
                const Selection one = Selection::of(outline, {i});
                for (const Change &change : diff(one.before(), one.after())) {
                    formats << outline->history().formatId;
                    const auto isTraced = [&](const Entity &entity) {
                        const QString where = labelOf(*one.migration()) + ' ' + entity.name;
                        QVERIFY2(migrationsTouching(*outline, entity.id).contains(i), qPrintable(where));
                        QCOMPARE(objectAt(one, entity.id).presence, verbOf(change) == Verb::Drop
                                                                        ? ObjectState::Presence::Gone
                                                                        : ObjectState::Presence::Present);
                        for (const Row &heading : objectHistoryRows(one, entity.id))
                            QVERIFY2(heading.link.span.isValid(), qPrintable(where));
                    };
                    isTraced(subjectOf(change));
                    if (const Table *table = wholeTableOf(change))
                        forEachPart(*table, isTraced);
                }
            }
        }
        QCOMPARE(formats.size(), allFormats().size());
    }
};

MIGRASCOPE_TEST(ObjectHistoryTest)
#include "object_history_test.moc"
