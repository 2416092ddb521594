#include "tests/models/database/connection/connecting.h"
#include "tests/support/project.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::database;
using namespace migrascope::testing;

class SqliteFileTest : public QObject {
    Q_OBJECT

    static constexpr auto writing = Connection::Access::ReadWrite;
    static constexpr auto walSql = "PRAGMA journal_mode = WAL; CREATE TABLE t (a); INSERT INTO t VALUES (7)";

    std::unique_ptr<Project> m_folder;

    Address at(const QString &name) const { return {.dialect = Dialect::Sqlite, .database = m_folder->path(name)}; }

    QMap<QString, QByteArray> contents() const
    {
        QMap<QString, QByteArray> files;
        for (const QString &name : QDir(m_folder->path({})).entryList(QDir::Files)) {
            QFile file(m_folder->path(name));
            files.insert(name, file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray());
        }
        return files;
    }

private slots:
    void init() { m_folder = std::make_unique<Project>(Files{{"notes.txt", "These are words, not tables.\n"}}); }

    void makesNoFile()
    {
        QVERIFY(Link(at("absent.db")).failsWith(Failure::Kind::Unreachable, "There is no file"));
        QVERIFY(Link(at("notes.txt")).failsWith(Failure::Kind::Other, "is not a SQLite database"));
        QVERIFY(Link(at("a?b#%41.db"), writing)->execute("CREATE TABLE t (a)"));
        const Link link(at("a?b#%41.db"));
        QVERIFY(!link->execute("VACUUM INTO '" + m_folder->path("copy.db") + '\''));
        QVERIFY(!link->execute("ATTACH '" + m_folder->path("other.db") + "' AS other"));
        QCOMPARE(contents().keys(), (QStringList{"a?b#%41.db", "notes.txt"}));
    }

    void putsNothingBesideAFileInWalMode()
    {
        QVERIFY(Link(at("a.db"), writing)->execute(walSql));
        const auto before = contents();
        const Link link(at("a.db"));
        QCOMPARE(link.value("SELECT a FROM t"), "7");
        QVERIFY(link->catalog());
        QCOMPARE(contents(), before);

        const Link writer(at("a.db"), writing);
        QVERIFY(writer->execute("UPDATE t SET a = 8"));
        QVERIFY(link->explain(link->select("SELECT a FROM t").error()).cause.startsWith("Another program is writing"));
        QCOMPARE(Link(at("a.db")).value("SELECT a FROM t"), "8");
    }

    void readsALogThatWasCopiedWithoutItsIndex()
    {
        {
            const Link writer(at("a.db"), writing);
            QVERIFY(writer->execute(walSql));
            for (const QString suffix : {"", "-wal"})
                QVERIFY(QFile::copy(m_folder->path("a.db" + suffix), m_folder->path("b.db" + suffix)));
        }
        const auto before = contents();
        QCOMPARE(Link(at("b.db")).value("SELECT a FROM t"), "7");
        QCOMPARE(contents(), before);
    }

    void cancelsAWaitForALock()
    {
        const Link writer(at("a.db"), writing);
        QVERIFY(writer->execute("CREATE TABLE t (a); BEGIN EXCLUSIVE"));
        Address patient = at("a.db");
        patient.options.insert("connect_timeout", "600");
        Cancellation cancellation;
        const LateCancel cancel(cancellation);
        QCOMPARE(Connection::open(patient, Connection::Access::ReadOnly, cancellation).error().kind,
                 Failure::Kind::Cancelled);
    }
};

MIGRASCOPE_TEST(SqliteFileTest)
#include "sqlite_file_test.moc"
