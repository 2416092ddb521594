#include "models/source/file_problems.h"
#include "models/source/suggestion.h"
#include "tests/support/printing.h"
#include "tests/support/project.h"
#include "tests/support/test_registry.h"

#include <sys/stat.h>

using namespace migrascope;
using namespace migrascope::testing;

class SourceFileTest : public QObject {
    Q_OBJECT

private slots:
    void everySavedFormHasTheSameLines()
    {
        for (const auto &[form, bytes] : savedForms("größe\n5 €\n")) {
            const SourceFilePtr file = SourceFile::fromBytes("a.sql", bytes);
            QVERIFY2(file->lineText(1) == u"größe" && file->lineText(2) == u"5 €", qPrintable(form));
        }
    }

    void readsUtf16WithoutItsMark()
    {
        const SourceFilePtr file = SourceFile::fromBytes("a.sql", QByteArray("a\0b\0;\0", 6));
        QCOMPARE(file->text(), "ab;");
        QCOMPARE(file->encoding(), Encoding::Utf16LittleEndian);
        QVERIFY(!file->hasByteOrderMark());
    }

    void columnsCountCodePoints()
    {
        const SourceFilePtr file = SourceFile::fromBytes("a.sql", "a\r\né🚀x\rz");
        const int x = static_cast<int>(file->text().indexOf('x'));
        QCOMPARE(file->positionAt(x), (Position{2, 3}));
        QCOMPARE(file->offsetAt({2, 3}), x);
        QCOMPARE(file->offsetAt({2, 99}), x + 1);
        QCOMPARE(file->lineText(3), "z");
    }

    void reportsWhatTheRealReaderRefuses()
    {
        const auto problems = [](const QByteArray &bytes, const ReaderTolerance &tolerance) {
            return printed(fileProblems(SourceFile::fromBytes("a.sql", bytes), tolerance));
        };
        QCOMPARE(problems("plain", {}), QStringList());
        QCOMPARE(problems("\xef\xbb\xbfx", {}), QStringList{"error byte-order-mark a.sql:1:1"});
        QCOMPARE(problems("\xef\xbb\xbfx", {.acceptsByteOrderMark = true}), QStringList());
        QCOMPARE(problems(QByteArray("\xff\xfex\0", 4), {}), QStringList{"error encoding a.sql:1:1"});
        QCOMPARE(problems(QByteArray("\xff\xfex\0", 4), {.acceptsUtf16 = true}), QStringList());
        QCOMPARE(problems("a\nn\xe9", {}), QStringList{"error encoding a.sql:2:2"});
        QCOMPARE(problems("a\nn\xe9", {.acceptsInvalidUtf8 = true}), QStringList{"warning encoding a.sql:2:2"});
    }

    void saysWhyAFileCannotBeRead()
    {
        const Project project({{"binary.sql", QByteArray("SELECT 1;\nSELECT\0 2;", 20)}});
        QVERIFY(SourceFile::read(project.path("binary.sql"))->readError().contains("line 2"));
        QVERIFY(!SourceFile::read(project.path("absent.sql"))->readError().isEmpty());
        QCOMPARE(mkfifo(QFile::encodeName(project.path("pipe.sql")).constData(), 0600), 0);
        QCOMPARE(rulesOf(fileProblems(SourceFile::read(project.path("pipe.sql")), {})),
                 QStringList{"error unreadable-file"});
    }

    void suggestsOnlyNearNames()
    {
        QCOMPARE(nearestName("oders", {"users", "orders"}), "orders");
        QCOMPARE(nearestName("emial", {"email"}), "email");
        QCOMPARE(nearestName("ID", {"id"}), "id");
        QCOMPARE(nearestName("id", {"ip", "it"}), QString());
        QCOMPARE(nearestName("invoices", {"orders"}), QString());
    }
};

MIGRASCOPE_TEST(SourceFileTest)
#include "source_file_test.moc"
