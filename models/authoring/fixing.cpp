#include "models/authoring/fixing.h"

#include "models/authoring/author.h"
#include "models/history/reloading.h"
#include "models/source/saving.h"
#include "models/source/tr.h"

#include <QSet>

namespace migrascope {
namespace {

class Fixer {
public:
    explicit Fixer(Fix::Safety boldest) : m_boldest(boldest) {}

    /// False when there was nothing left to try.
    bool runRound(const std::vector<HistoryPtr> &histories)
    {
        m_touched.clear();
        // A guess waits until nothing safe is left, which may well remove its cause.
        for (const Fix::Safety safety : {Fix::Safety::Safe, Fix::Safety::NeedsReview}) {
            for (const HistoryPtr &history : safety <= m_boldest ? histories : std::vector<HistoryPtr>())
                fixIn(*history, safety);
            if (!m_touched.isEmpty())
                return true;
        }
        return false;
    }

    void rehash(const History &history)
    {
        if (!history.author || !history.author->hasHashes())
            return;
        const QHash<QString, SourceFilePtr> files = filesOf(history);
        QStringList paths = m_edited.values();
        paths.removeIf([&](const QString &path) { return !files.contains(path); });
        if (const EditResult edit = paths.isEmpty() ? Edit() : history.author->rehashOnSave(history, paths);
            !edit || !edit->isEmpty())
            save(edit, {edit ? edit->texts.first().span : Span(), Tr::tr("Recompute the hashes")});
    }

    const FixRun &run() const { return m_run; }

private:
    void fixIn(const History &history, Fix::Safety safety)
    {
        for (const Diagnostic &diagnostic : history.diagnostics) {
            const auto fix = std::ranges::find(diagnostic.fixes, safety, &Fix::safety);
            if (fix == diagnostic.fixes.end() || m_touched.contains(diagnostic.span.path()))
                continue;
            // A fix that fails, or leaves its problem as it was, is not tried again.
            const QStringList key{diagnostic.span.path(), diagnostic.message, fix->title,
                                  QString::number(diagnostic.span.begin), diagnostic.span.text()};
            if (m_tried.contains(key))
                continue;
            m_tried << key;
            const EditResult edit = fix->make();
            if (!save(edit, {diagnostic.span, fix->title}))
                continue;
            m_touched << diagnostic.span.path();
            const bool staysInItsFile = edit->moves.isEmpty() && edit->newFiles.isEmpty() && edit->texts.size() <= 1;
            if (safety != Fix::Safety::Safe || !staysInItsFile)
                return;
        }
    }

    bool save(const EditResult &edit, const AppliedFix &fix)
    {
        const auto saved = edit.and_then([](const Edit &each) { return commit(each); });
        if (!saved) {
            m_run.failures << Tr::tr("%1: %2").arg(fix.title, saved.error());
            return false;
        }
        for (const TextEdit &text : edit->texts)
            m_edited << text.span.path();
        for (const auto &[from, to] : edit->moves) {
            if (m_edited.remove(from))
                m_edited << to;
        }
        m_run.applied << fix;
        return true;
    }

    Fix::Safety m_boldest;
    FixRun m_run;
    QSet<QStringList> m_tried;
    /// In this round, whose diagnostics no longer fit them.
    QSet<QString> m_touched;
    QSet<QString> m_edited;
};

} // namespace

FixRun fixOnDisk(const LoadHistories &load, Fix::Safety boldest)
{
    // Two fixes that undo each other would otherwise never end.
    constexpr int mostRounds = 1000;
    Fixer fixer(boldest);
    auto histories = load();
    for (int round = 0; histories && round < mostRounds && fixer.runRound(*histories); ++round)
        histories = load();
    for (const HistoryPtr &history : histories.value_or(std::vector<HistoryPtr>()))
        fixer.rehash(*history);
    return fixer.run();
}

} // namespace migrascope
