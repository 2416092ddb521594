#include "models/source/line_matching.h"

#include "models/source/git_library.h"

#include <git2.h>

namespace migrascope {
namespace {

/// One line for each, whatever it ends with.
QByteArray bufferOf(const QStringList &lines)
{
    QByteArray buffer;
    for (const QString &line : lines)
        buffer += line.toUtf8().replace('\n', '\xff') + '\n';
    return buffer;
}

int collectHunk(const git_diff_delta * /*delta*/, const git_diff_hunk *hunk, void *hunks)
{
    // Git counts from 1, and names an empty run by the line before it.
    static_cast<QList<LineHunk> *>(hunks)->append({hunk->old_start - (hunk->old_lines > 0 ? 1 : 0), hunk->old_lines,
                                                   hunk->new_start - (hunk->new_lines > 0 ? 1 : 0), hunk->new_lines});
    return 0;
}

} // namespace

QList<LineHunk> differingLines(const QStringList &before, const QStringList &after)
{
    startGitLibrary();
    git_diff_options options;
    git_diff_options_init(&options, GIT_DIFF_OPTIONS_VERSION);
    options.flags = GIT_DIFF_FORCE_TEXT;
    options.context_lines = 0;
    const QByteArray first = bufferOf(before);
    const QByteArray second = bufferOf(after);
    QList<LineHunk> hunks;
    if (git_diff_buffers(first.constData(), first.size(), nullptr, second.constData(), second.size(), nullptr, &options,
                         nullptr, nullptr, collectHunk, nullptr, &hunks) != 0)
        return {{0, before.size(), 0, after.size()}};
    return hunks;
}

} // namespace migrascope
