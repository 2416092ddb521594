#include "formats/document/document.h"
#include "formats/rorm/hash/model_hash.h"
#include "formats/rorm/reading/project_files.h"
#include "tests/formats/rorm/operations.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::operations;

class HashTest : public QObject {
    Q_OBJECT

    using Status = HashCheck::Status;

    static HashCheck lastHash(const Files &files, bool searches = false)
    {
        return *loadFiles(files, {.searchHashes = searches}).migrations.back().hash;
    }

    /// The chain, with the hash of these models in its last file.
    static Files hashedAs(const QStringList &models, Files chain)
    {
        chain.last().second.replace("Hash = \"", "Hash = \"" + lastHash(chainOf({models})).computed.toLatin1());
        return chain;
    }

private slots:
    void matchesEveryVector()
    {
        const QStringList layouts{"current", "current-old-zero", "derived-2022"};
        const SourceFilePtr file = SourceFile::read(MIGRASCOPE_SOURCE_DIR "/tests/formats/rorm/hash_vectors.json");
        const Node vectors = parseJson(Span::whole(file)).root;
        QCOMPARE(vectors.children.size(), 18);
        for (const Node &vector : vectors.children) {
            Diagnostics problems;
            const std::vector<rorm::Model> models = rorm::readModelsJson(vector["models"], problems).value();
            std::vector<rorm::Arrangement> arranged;
            std::ranges::transform(models, std::back_inserter(arranged), rorm::Arrangement::asWritten);
            const auto layout = static_cast<rorm::HashLayout>(layouts.indexOf(vector["layout"].text));
            QVERIFY2(QString::number(rorm::hashOf(arranged, layout)) == vector["hash"].text,
                     qPrintable(vector["name"].text));
        }
        QCOMPARE(rorm::SipHasher().result(), 15130871412783076140U);
    }

    void confirmsInReplayOrderAndNeverCallsAMissAnError()
    {
        const auto withHash = [](const QString &hash) {
            return Files{{"0001_a.toml", migration("Initial = true\nHash = `" + hash + '`', {createModel("t")})}};
        };
        QCOMPARE(lastHash(withHash("17231795547419081923")).status, Status::Confirmed);
        QCOMPARE(lastHash(withHash("")).status, Status::Empty);
        QCOMPARE(lastHash(withHash("1"), true).status, Status::Unconfirmed);
        QCOMPARE(lastHash(withHash("1")).computed, "17231795547419081923");
        QCOMPARE(printed(loadFiles(withHash("no number")).diagnostics), {});
    }

    void confirmsInLineOrder()
    {
        const auto at = [](const QString &written, int line) {
            return written.chopped(1) +
                   QString(", SourceDefinedAt = {File = `m.rs`, Line = %1, Column = 5}}").arg(line);
        };
        const QString id = field("id", "int64", {"primary_key"});
        const QString model = createModel("t", {at(field("z", "date"), 9)}).replace(id, at(id, 1));
        QCOMPARE(lastHash(hashedAs({createModel("t", {field("a", "time"), field("z", "date")})},
                                   chainOf({{model}, {createField("t", at(field("a", "time"), 4))}})))
                     .status,
                 Status::Confirmed);
    }

    void searchesOnlyOnRequest()
    {
        const Files files =
            hashedAs({createModel("c"), createModel("a", {field("x", "time"), field("y", "date")}), createModel("b")},
                     chainOf({{createModel("a", {field("y", "date")}), createModel("b")},
                              {createModel("c"), createField("a", field("x", "time"))}}));
        QCOMPARE(lastHash(files).status, Status::Unconfirmed);
        QCOMPARE(lastHash(files, true).status, Status::Confirmed);
    }

    void rebuildsIndexAnnotations()
    {
        const QString annotated =
            createModel("t", {field("a", "date", {"index = {Name = `i`, Priority = 2}", "not_null"}),
                              field("b", "date", {"index = {Name = `i`, Priority = 1}"})});
        const Files files =
            chainOf({{createModel("t", {field("a", "date", {"not_null"}), field("b", "date")}),
                      operation("CreateIndex", "Model = `t`, Index = {Name = `i`, Columns = [`b`, `a`]}")}});
        QCOMPARE(lastHash(hashedAs({annotated}, files)).status, Status::Confirmed);
    }

    void usesTheModelsFile()
    {
        const QString model =
            "{`Name`: `%1`, `Fields`: [{`Name`: `id`, `Type`: `int64`, `Annotations`: [{`Type`: `primary_key`}]}]}";
        Files files = hashedAs({createModel("b"), createModel("a")}, chainOf({{createModel("a")}, {createModel("b")}}));
        files.append(
            {"../.models.json",
             QString("{`Models`: [" + model.arg("b") + ", " + model.arg("a") + "]}").replace('`', '"').toUtf8()});
        QCOMPARE(lastHash(files).status, Status::Confirmed);

        files.last().second.chop(1);
        QCOMPARE(rulesOf(loadFiles(files).diagnostics), {"warning syntax"});
    }
};

MIGRASCOPE_TEST(HashTest)

#include "hash_test.moc"
