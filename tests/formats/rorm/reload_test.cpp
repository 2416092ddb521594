#include "tests/formats/rorm/desk.h"
#include "tests/formats/rorm/random_migrations.h"
#include "tests/support/disk.h"
#include "tests/support/property.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::operations;

class ReloadTest : public QObject {
    Q_OBJECT

    static QStringList allOf(const History &history)
    {
        QStringList lines = printed(history.diagnostics) + printed(history.latest());
        for (const Diagnostic &problem : history.diagnostics) {
            lines << problem.migration + problem.message + problem.help;
            std::ranges::transform(problem.fixes, std::back_inserter(lines), &Fix::title);
        }
        for (const Migration &each : history.migrations)
            lines << each.id << each.dependsOn << each.skipReason << each.hash->computed << printed(each.up)
                  << QString::number(static_cast<int>(each.hash->status));
        return lines;
    }

    static Files longChain()
    {
        QList<QStringList> migrations;
        for (int i = 0; i < 20; ++i)
            migrations << QStringList{i % 7 == 3 ? rawSql(QString("CREATE VIEW v%1 AS SELECT id FROM t0").arg(i))
                                                 : createModel(QString("t%1").arg(i), {field("a", "int32")})};
        return chainOf(migrations);
    }

    static void disturb(const Desk &desk, int serial)
    {
        const Migration &victim = desk.history().migrations.at(draw(std::ssize(desk.history().migrations)));
        const QString name = victim.span.file->fileName();
        const QByteArray &text = victim.span.file->text();
        const QString parent = draw(4) == 3 ? QString::number(draw(22)) : victim.dependsOn.value(0);
        const QString header = parent.isEmpty() ? "Initial = true" : "Initial = false\nDependency = " + parent;
        switch (draw(8)) {
        case 0:
            return desk.project().write(name, text.first(draw(text.size() + 1)));
        case 1:
            QFile::remove(victim.span.path());
            return;
        case 2:
            return desk.project().write(QString("00%1_new.toml").arg(19 + draw(4)),
                                        migration("Initial = false\nDependency = 20"));
        case 3:
            return desk.project().write("migrascope.toml",
                                        toml("dialect = `" + dialectId(allDialects.at(draw(3))) + '`'));
        case 4:
            return desk.project().write(
                name, migration(header + "\nReplaces = [" + drawFrom<QString>({"2", "`0002_step`"}) + ']'));
        default:
            desk.project().write(name, migration(header, {randomOperation(victim.before, serial)}));
        }
    }

    static QString resumedEqualsFresh()
    {
        Desk desk(longChain(), {.memory = std::make_shared<LoadMemory>()});
        for (int serial = 1; serial <= 5; ++serial) {
            disturb(desk, serial);
            desk.reload();
            const QStringList fresh = allOf(loadHistory<rorm::RormFormat>(desk.project().path()));
            if (allOf(desk.history()) != fresh)
                return allOf(desk.history()).join('\n') + "\nbut a fresh load has\n" + fresh.join('\n');
        }
        return {};
    }

private slots:
    void aResumedLoadEqualsAFreshOne() { checkProperty(30, resumedEqualsFresh); }

    void repeatsOnlyWhatChanged()
    {
        Desk desk(longChain(), {.memory = std::make_shared<LoadMemory>()});
        const Schema before = desk.history().latest();
        desk.project().write("0020_step.toml", toml(desk.text(19) + "# note\n"));
        desk.reload();
        QCOMPARE(desk.history().latest().table("t18"), before.table("t18"));
        QVERIFY(desk.history().latest().table("t19") != before.table("t19"));
    }

    void aHalfTypedFileKeepsItsPlaceAndItsErrors()
    {
        const QByteArray typed =
            migration("Initial = false\nDependency = 3", {createModel("u", {field("a", "int32")})});
        const qsizetype typedFrom = typed.indexOf("Fields");
        for (qsizetype size = typedFrom; size < typed.trimmed().size(); ++size) {
            const Desk desk({{"0001_a.toml", migration("Initial = true")},
                             {"0002_b.toml", typed.first(size)},
                             {"0003_c.toml", migration("Initial = false\nDependency = 1")},
                             {"0004_d.toml", migration("Initial = false\nDependency = 2", {deleteField("u", "a")})}});
            QCOMPARE(desk.fileNames().join(' '), "0001_a.toml 0003_c.toml 0002_b.toml 0004_d.toml");
            QCOMPARE(rulesOf(desk.history().diagnostics), {"error syntax"});
            const HashCheck hash = desk.history().migrations.at(2).hash.value();
            QVERIFY(hash.status == HashCheck::Status::Unconfirmed && hash.computed.isEmpty());
        }
    }
};

MIGRASCOPE_TEST(ReloadTest)

#include "reload_test.moc"
