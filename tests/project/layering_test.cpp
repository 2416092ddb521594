#include "tests/support/test_registry.h"

#include <QDirIterator>
#include <QRegularExpression>

namespace {

/// Includes run app -> views -> models <- formats <- app. A model includes only the models before it, and a format
/// only the parts that all formats share.
bool mayInclude(const QString &file, const QString &included)
{
    static const QStringList models{"source",     "schema", "history", "authoring", "runbook",
                                    "comparison", "review", "graph",   "database",  "items"};
    static const QStringList sharedByFormats{"document", "settings", "sql"};
    const QString from = file.section('/', 0, 0);
    const QString to = included.section('/', 0, 0);
    const QString fromPart = file.section('/', 1, 1);
    const QString toPart = included.section('/', 1, 1);
    if (from == u"models")
        return to == u"models" && models.contains(toPart) && models.indexOf(toPart) <= models.indexOf(fromPart);
    if (from == u"formats")
        return to == u"models" || (to == u"formats" && (toPart == fromPart || sharedByFormats.contains(toPart)));
    if (from == u"views")
        return to == u"models" || to == u"views";
    return to != u"tests" && (to != u"views" || fromPart == u"desktop");
}

/// For each source file, what its lines that match `directive` include.
QMultiMap<QString, QString> includes(const QString &directive)
{
    const QRegularExpression pattern(directive, QRegularExpression::MultilineOption);
    const QDir root(MIGRASCOPE_SOURCE_DIR);
    QMultiMap<QString, QString> found;
    for (const char *layer : {"app", "formats", "models", "views"}) {
        QDirIterator files(root.filePath(layer), {"*.h", "*.cpp"}, QDir::Files, QDirIterator::Subdirectories);
        while (files.hasNext()) {
            QFile file(files.next());
            for (const QRegularExpressionMatch &match :
                 pattern.globalMatch(file.open(QIODevice::ReadOnly) ? QString(file.readAll()) : QString()))
                found.insert(root.relativeFilePath(file.fileName()), match.captured(1));
        }
    }
    return found;
}

} // namespace

class LayeringTest : public QObject {
    Q_OBJECT

private slots:
    void theRuleCatchesIncludesAgainstTheArrows()
    {
        QVERIFY(!mayInclude("models/source/a.h", "models/schema/b.h"));
        QVERIFY(!mayInclude("models/items/a.h", "formats/rorm/b.h"));
        QVERIFY(!mayInclude("views/tree/a.h", "formats/sql/b.h"));
        QVERIFY(!mayInclude("formats/rorm/a.h", "formats/depot/b.h"));
        QVERIFY(!mayInclude("app/cli/a.h", "views/tree/b.h"));
    }

    void includesFollowTheArrows()
    {
        const QMultiMap<QString, QString> all = includes("^#include \"(.+\\.h)\"");
        QVERIFY(all.size() > 100);
        for (auto each = all.begin(); each != all.end(); ++each)
            QVERIFY2(mayInclude(each.key(), *each), qPrintable(each.key() + " includes " + *each));
    }

    void parserLibrariesStayOutOfHeaders()
    {
        const QStringList users =
            includes("^#include <(nlohmann|toml|yaml-cpp|simdjson|pg_query|sqlite3|git2)").uniqueKeys();
        QVERIFY(!users.isEmpty());
        QCOMPARE(users.filter(QRegularExpression("\\.h$")), QStringList());
    }
};

MIGRASCOPE_TEST(LayeringTest)
#include "layering_test.moc"
