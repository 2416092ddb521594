#include "tests/support/disk.h"

#include <QDirIterator>

#include <csignal>
#include <sys/resource.h>

namespace migrascope::testing {
namespace {

void limitFileSize(std::optional<rlim_t> bytes)
{
    rlimit limit{};
    ::getrlimit(RLIMIT_FSIZE, &limit);
    limit.rlim_cur = bytes.value_or(limit.rlim_max);
    ::setrlimit(RLIMIT_FSIZE, &limit);
    std::ignore = std::signal(SIGXFSZ, bytes ? SIG_IGN : SIG_DFL);
}

} // namespace

QByteArray bytesAt(const QString &path)
{
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

Files filesBelow(const QString &folder)
{
    Files files;
    for (QDirIterator each(folder, QDir::Files | QDir::Hidden, QDirIterator::Subdirectories); each.hasNext();) {
        const QString path = each.next();
        files.emplaceBack(QDir(folder).relativeFilePath(path), bytesAt(path));
    }
    std::ranges::sort(files, {}, &Files::value_type::first);
    return files;
}

FullDisk::FullDisk(int bytes)
{
    limitFileSize(bytes);
}

FullDisk::~FullDisk()
{
    limitFileSize(std::nullopt);
}

} // namespace migrascope::testing
