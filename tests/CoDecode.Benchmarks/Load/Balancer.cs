using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace CoDecode.Benchmarks.Load;

/// <summary>nginx or haproxy before two replicas: one process on loopback, with its files in the work folder.</summary>
internal sealed class Balancer : IDisposable
{
    public const string Nginx = "nginx", Haproxy = "haproxy";

    private readonly IPEndPoint _address = Loopback.FreeAddress();
    private readonly Process _process;

    public Balancer(Bench bench, string name, IPEndPoint first, IPEndPoint second)
    {
        var folder = Directory.CreateDirectory(bench.WorkFile(name)).FullName;
        var config = Path.Combine(folder, $"{name}.conf");
        File.WriteAllText(config, name == Nginx ? NginxConfig(first, second) : HaproxyConfig(first, second));
        string[] arguments = name == Nginx ? ["-p", folder, "-e", "stderr", "-c", config] : ["-db", "-f", config];
        _process = ChildProcess.Start([Find(name)!, .. arguments]);
        var messages = _process.StandardError.ReadToEndAsync();
        if (!SpinWait.SpinUntil(() => _process.HasExited || Accepts(), Poll.Patience) || _process.HasExited)
        {
            _process.Kill();
            throw new InvalidOperationException($"{name} did not start:\n{messages.Result}");
        }
    }

    public string Url => $"http://{_address}";

    /// <summary>Debian puts both programs in /usr/sbin, which is not on every user's path.</summary>
    public static string? Find(string name) => $"{Environment.GetEnvironmentVariable("PATH")}{Path.PathSeparator}/usr/sbin"
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Path.Combine(folder, name))
        .FirstOrDefault(File.Exists);

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private bool Accepts()
    {
        using var probe = new TcpClient();
        try
        {
            probe.Connect(_address);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    // Without client_max_body_size 0, nginx ends a stream after its first megabyte.
    private string NginxConfig(IPEndPoint first, IPEndPoint second) => $$"""
        daemon off;
        master_process off;
        pid nginx.pid;
        error_log stderr;
        events {}
        http {
            access_log off;
            client_body_temp_path temp;
            fastcgi_temp_path temp;
            proxy_temp_path temp;
            scgi_temp_path temp;
            uwsgi_temp_path temp;
            upstream replicas {
                least_conn;
                server {{first}} fail_timeout=1s;
                server {{second}} fail_timeout=1s;
            }
            server {
                listen {{_address}} http2;
                client_max_body_size 0;
                client_body_timeout 1h;
                grpc_read_timeout 1h;
                location / { grpc_pass grpc://replicas; }
            }
        }

        """;

    private string HaproxyConfig(IPEndPoint first, IPEndPoint second) => $"""
        global
            maxconn 256
        listen replicas
            mode http
            bind {_address} proto h2
            balance leastconn
            option redispatch 1
            timeout connect 1s
            timeout client 1h
            timeout server 1h
            server first {first} proto h2 check inter 500ms
            server second {second} proto h2 check inter 500ms

        """;
}
