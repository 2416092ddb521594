#pragma once

#include <QByteArrayList>
#include <QString>

#include <optional>
#include <utility>

/// Every POSIX and Linux call that isolation needs. A call that fails leaves its reason for lastError().
namespace migrascope::database::os {

/// Owns a file descriptor, which no program inherits unasked.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : m_number(number) {}
    Descriptor(Descriptor &&other) noexcept : m_number(std::exchange(other.m_number, -1)) {}
    Descriptor &operator=(Descriptor &&other) noexcept;
    ~Descriptor();

    int number() const { return m_number; }
    bool isOpen() const { return m_number >= 0; }

private:
    int m_number;
};

struct Pipe {
    Descriptor reading{};
    Descriptor writing{};
};

struct Account {
    uint user = 0;
    uint group = 0;
};

struct Spawn {
    /// The program first.
    QByteArrayList arguments{};
    QByteArrayList environment{};
    QByteArray folder{};
    /// -1 is /dev/null.
    int input = -1;
    int output = -1;
    int errors = -1;
    /// Stays open in the program and in all that it starts.
    int inherited = -1;
    std::optional<Account> account{};
    /// Sent when the calling thread ends. With 0 the program lives on.
    int deathSignal = 0;
};

QString lastError();
uint currentUser();
/// Who runs servers: we do, or `nobody` if we are root.
Account serverAccount();

std::optional<Pipe> makePipe();
/// Waits for some bytes. Empty at the end.
QByteArray readSome(const Descriptor &source);

/// Starts a program in a session of its own, out of reach of the terminal's signals. Gives its id, or -1.
int spawn(const Spawn &spawn);
/// Gives the exit code, or minus the signal. The id stays reserved until reap().
int awaitEnd(int process);
void reap(int process);
/// A negative id is that process's group.
void sendSignal(int process, int number);

bool makeFolder(const QString &path);
/// Holds an exclusive lock while it is open. Closed if another holds it, or the path is not, or no longer, a folder.
Descriptor lockFolder(const QString &path);
bool giveTo(const Descriptor &folder, const Account &account);
/// Only a System V segment that has this key and owner, and that no process uses.
void removeSharedMemory(qint64 key, int id, uint owner);

} // namespace migrascope::database::os
